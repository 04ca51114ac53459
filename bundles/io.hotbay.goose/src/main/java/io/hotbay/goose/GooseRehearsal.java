package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.goose.wire.Message;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Lets the scratch IED A trip B again and again, with repetitions, refused frames and handovers in between. */
final class GooseRehearsal {
    private static final int ROUNDS = 100;
    private static final int ROUNDS_PER_HANDOVER = 25;

    private final Rehearsal rehearsal;
    private final Peer ethernet;
    private final GooseStream stream;
    private final Subscription subscription;
    private final Message message = new Message();

    private GooseRehearsal(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        ethernet = rehearsal.ethernet();
        List<Ied> ieds = rehearsal.station().ieds();
        stream = new GooseStream(ieds.get(0).model().gooseBlocks().get(0));
        subscription = ieds.get(1).subscriptions().get(0);
    }

    static void run(Rehearsal rehearsal) {
        GooseRehearsal play = new GooseRehearsal(rehearsal);
        rehearsal.start(Map.of());
        try {
            play.expect(1, 0);
            for (int round = 0; round < ROUNDS; round++) {
                play.round(round);
            }
        } catch (BerException e) {
            throw new IllegalStateException("GOOSE failed its rehearsal: it sent a malformed frame", e);
        }
    }

    private void round(int round) throws BerException {
        boolean trips = round % 2 == 0;
        subscription.invalidate("rehearsal");
        rehearsal.set("ALD/GGIO1.Ind1.stVal", Boolean.toString(trips));
        byte[] frame = expect(round + 2L, 0);
        Values values = new Values(stream.leafCount());
        stream.readMember(message.reader, 0, values);
        check(values.number(0) == (trips ? 1 : 0), "a message has the wrong value");
        check(subscription.fault() == null, "a message was not delivered");

        if (round % ROUNDS_PER_HANDOVER == 0) {
            rehearsal.handOver();
        }
        subscription.invalidate("rehearsal");
        ethernet.send(frame);
        ethernet.send(Arrays.copyOf(frame, frame.length - 1));
        check(subscription.fault() != null, "a duplicate or truncated message was delivered");

        rehearsal.advance(Duration.ofMillis(Curve.of(stream.block).minMs()));
        expect(round + 2L, 1);
        check(subscription.fault() == null, "a repetition was not delivered");
    }

    /** Returns the one frame that A has sent, and leaves {@link #message} at its members. */
    private byte[] expect(long stNum, long sqNum) throws BerException {
        List<byte[]> frames = new ArrayList<>();
        for (byte[] frame : ethernet.take()) {
            open(frame);
            if (message.reader.contentEquals(stream.gocbRef)) {
                frames.add(frame);
            }
        }
        check(frames.size() == 1, "a message was not sent exactly once");
        byte[] frame = frames.get(0);
        open(frame);
        message.readFields();
        check(message.stNum == stNum && message.sqNum == sqNum, "stNum or sqNum is wrong");
        return frame;
    }

    private void open(byte[] frame) throws BerException {
        check(
                message.envelope.open(frame, frame.length) == null && message.reader.next() == Wire.PDU,
                "a frame is broken");
        message.readReference();
    }

    private static void check(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException("GOOSE failed its rehearsal: " + fault);
        }
    }
}
