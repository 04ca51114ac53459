package io.hotbay.sv;

import io.hotbay.ber.BerException;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.sv.wire.Message;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Lets the scratch IED A send samples to B, with refused frames and handovers in between. */
final class SvRehearsal {
    private static final int ROUNDS = 20;
    private static final int ROUNDS_PER_HANDOVER = 5;
    private static final Duration ROUND = Duration.ofMillis(5);

    private final Rehearsal rehearsal;
    private final Rehearsal.Peer ethernet;
    private final SvStream stream;
    private final Subscription subscription;
    private final Message message = new Message();
    private int nextCount = -1;

    private SvRehearsal(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        ethernet = rehearsal.ethernet();
        List<Ied> ieds = rehearsal.station().ieds();
        stream = new SvStream(ieds.get(0).model().sampledValueBlocks().get(0), 50);
        subscription = ieds.get(1).subscriptions().stream()
                .filter(each -> each.block() instanceof SampledValueBlock)
                .findFirst()
                .orElseThrow();
    }

    static void run(Rehearsal rehearsal) {
        SvRehearsal play = new SvRehearsal(rehearsal);
        rehearsal.start(Map.of());
        try {
            for (int round = 0; round < ROUNDS; round++) {
                play.round(round);
            }
        } catch (BerException e) {
            throw new IllegalStateException("SV failed its rehearsal: it sent a malformed frame", e);
        }
    }

    private void round(int round) throws BerException {
        rehearsal.set("ALD/GGIO1.AnIn1.mag.f", Integer.toString(round));
        rehearsal.advance(ROUND);
        List<byte[]> frames = ethernet.take();
        check(!frames.isEmpty() && subscription.fault() == null, "no sample was delivered");
        for (byte[] frame : frames) {
            expect(frame, round);
        }
        if (round % ROUNDS_PER_HANDOVER == 0) {
            rehearsal.handOver();
        }
        subscription.invalidate("rehearsal");
        byte[] last = frames.get(frames.size() - 1);
        ethernet.send(last);
        ethernet.send(Arrays.copyOf(last, last.length - 1));
        check(subscription.fault() != null, "a duplicate or truncated frame was delivered");
    }

    private void expect(byte[] frame, int value) throws BerException {
        check(message.envelope.open(frame, frame.length) == null && message.readIdentifier(), "a frame is broken");
        Values values = new Values(stream.layout.leafCount());
        for (message.rewind(); message.next(); ) {
            check(nextCount < 0 || message.count == nextCount, "smpCnt is wrong");
            nextCount = (message.count + 1) % stream.cadence.wrap();
            stream.layout.read(frame, message.sampleOffset, values);
            check(values.real(0) == value, "a sample has the wrong value");
        }
    }

    private static void check(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException("SV failed its rehearsal: " + fault);
        }
    }
}
