package io.hotbay.sv;

import io.hotbay.ber.BerException;
import io.hotbay.bus.Drop;
import io.hotbay.bus.Intake;
import io.hotbay.bus.Reception;
import io.hotbay.bus.Row;
import io.hotbay.bus.StreamIndex;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.sv.wire.Cadence;
import io.hotbay.sv.wire.Message;
import io.hotbay.sv.wire.Wire;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Receives the sampled value streams of one SubNetwork for every IED. All ASDUs of a frame are checked before the first
 * is delivered; the core times the inputs out. For the slot's thread only; nothing allocates once it runs.
 */
final class Subscriber implements Machine {
    static final Set<Drop> REASONS =
            EnumSet.complementOf(EnumSet.of(Drop.NDS_COM, Drop.MEMBER_COUNT, Drop.MEMBER_TYPE));

    private final Slot slot;
    private final Clock clock;
    private final long timeoutNs;
    private final Reception<SvStream> reception;
    private final Ledger ledger;
    private final Message message = new Message();
    private final Counter samples;
    private final Counter gaps;
    private final Counter missingSamples;
    private final Counter otherPdus;

    Subscriber(Slot slot, StreamIndex<SvStream> index, Clock clock, long timeoutNs) {
        this.slot = slot;
        this.clock = clock;
        this.timeoutNs = timeoutNs;
        reception = new Reception<>(slot, index, REASONS);
        ledger = new Ledger(slot.state(), 2 * index.size());
        samples = slot.counter("samples");
        gaps = slot.counter("gaps");
        missingSamples = slot.counter("missingSamples");
        otherPdus = slot.counter("ignored.otherPdu");
    }

    @Override
    public long advance(long nowNs) {
        return NEVER;
    }

    @Override
    public void onFrame(int side, byte[] frame, int length, long nowNs) {
        Drop broken = message.envelope.open(frame, length);
        if (broken != null) {
            reception.drop(broken);
            return;
        }
        Intake<SvStream> intake = null;
        try {
            if (!message.readIdentifier()) {
                otherPdus.increment();
                return;
            }
            intake = reception.match(message.envelope);
            if (intake != null && reception.admits(intake, message.envelope, message) && isSound(intake, nowNs)) {
                deliver(intake, nowNs);
            }
        } catch (BerException e) {
            if (intake == null) {
                reception.drop(Drop.MALFORMED);
            } else {
                drop(intake, Drop.MALFORMED, 0, 0);
            }
        }
    }

    /** Checks the whole frame. It leaves the last ASDU read and decoded. */
    private boolean isSound(Intake<SvStream> intake, long nowNs) throws BerException {
        Cadence cadence = intake.stream().cadence;
        int asdus = 0;
        int first = 0;
        int last = 0;
        for (message.rewind(); message.next(); asdus++) {
            if (!matchesFile(intake)) {
                return false;
            }
            if (asdus > 0 && !Ledger.follows(message.count, last, cadence.wrap())) {
                throw BerException.BAD_CONTENT;
            }
            first = asdus == 0 ? message.count : first;
            last = message.count;
        }
        if (asdus != message.asduCount) {
            throw BerException.BAD_CONTENT;
        }
        message.cadence = cadence;
        message.validUntilNs = slot.receivedNs() + cadence.spanNs(asdus) + timeoutNs;
        Drop fault = nowNs >= message.validUntilNs
                ? Drop.STALE
                : ledger.faultOfOrder(trackOf(intake), first, last, cadence.wrap(), slot.receivedNs());
        if (fault != null) {
            drop(intake, fault, 0, 0);
        }
        return fault == null;
    }

    private boolean matchesFile(Intake<SvStream> intake) {
        SvStream stream = intake.stream();
        int wrap = stream.cadence.wrap();
        if (message.confRev() != stream.block.confRev()) {
            drop(intake, Drop.CONF_REV, message.confRev(), stream.block.confRev());
        } else if (!message.fitsDataSet(stream.datSet)) {
            drop(intake, Drop.DATA_SET, message.dataSetHash(), 0);
        } else if (message.sampleRate != Message.UNSTATED && message.sampleRate != stream.block.sampleRate()) {
            drop(intake, Drop.SAMPLE_RATE, message.sampleRate, stream.block.sampleRate());
        } else if (message.sampleLength != stream.layout.size()) {
            drop(intake, Drop.DATA_SIZE, message.sampleLength, stream.layout.size());
        } else if (!ledger.countsFit(trackOf(intake), message.count, wrap, slot.receivedNs())) {
            drop(intake, Drop.SAMPLE_COUNT, wrap, wrap);
        } else {
            int unfit = stream.layout.read(message.frame(), message.sampleOffset, intake.values());
            if (unfit >= 0) {
                drop(intake, Drop.MEMBER_VALUE, unfit, 0);
            }
            return unfit < 0;
        }
        return false;
    }

    private void deliver(Intake<SvStream> intake, long nowNs) throws BerException {
        long arrivedEpochNs = clock.epochNs() - (nowNs - slot.receivedNs());
        reception.accept(intake, message.isSimulated());
        if (message.asduCount == 1) {
            deliverSample(intake, arrivedEpochNs);
            return;
        }
        for (message.rewind(); message.next(); ) {
            intake.stream().layout.read(message.frame(), message.sampleOffset, intake.values());
            deliverSample(intake, arrivedEpochNs);
        }
    }

    private void deliverSample(Intake<SvStream> intake, long arrivedEpochNs) {
        message.epochNs = message.cadence.epochNsOf(message.count, arrivedEpochNs);
        // Recorded first: if a listener hangs, the frame comes again, and must then count as a duplicate.
        message.missedBefore = ledger.record(trackOf(intake), message, slot.receivedNs());
        if (message.missedBefore > 0) {
            gaps.increment();
            missingSamples.add(message.missedBefore);
        }
        samples.increment();
        intake.deliver(message);
    }

    private int trackOf(Intake<SvStream> intake) {
        return intake.track(message.isSimulated());
    }

    private void drop(Intake<SvStream> intake, Drop drop, long found, long expected) {
        if (drop.invalidates()) {
            ledger.forget(trackOf(intake));
        }
        reception.drop(intake, drop, found, expected, message);
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals(Row.TOPIC) ? reception.describe("svID", Wire.COLUMNS, this::fill, nowNs) : List.of();
    }

    private void fill(Intake<SvStream> intake, Row row) {
        row.put("svID", intake.stream().block.id()).put("rate", intake.stream().cadence);
        ledger.describe(reception.lastTrackOf(intake), row);
    }
}
