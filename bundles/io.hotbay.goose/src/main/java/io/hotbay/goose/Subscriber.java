package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.Fit;
import io.hotbay.bus.Drop;
import io.hotbay.bus.Intake;
import io.hotbay.bus.Reception;
import io.hotbay.bus.Row;
import io.hotbay.bus.StreamIndex;
import io.hotbay.goose.wire.Message;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Receives the streams of one SubNetwork for every IED (IEC 61850-8-1, 18.1.2.5). A message is checked and decoded
 * once, and delivered whole or not at all; the core times the inputs out. For the slot's thread only; nothing allocates
 * once it runs.
 */
final class Subscriber implements Machine {
    static final Set<Drop> REASONS =
            EnumSet.complementOf(EnumSet.of(Drop.DATA_SIZE, Drop.SAMPLE_RATE, Drop.SAMPLE_COUNT));

    /**
     * How long a frame holds that has outlived its time in the device. It is passed on so that a brief pause loses no
     * event, and holds just long enough for its successor to be taken from the queue.
     */
    private static final long OVERDUE_LIFE_NS = 2_000_000L;

    private static final long NS_PER_MS = 1_000_000;

    private final Slot slot;
    private final Reception<GooseStream> reception;
    private final Ledger ledger;
    private final Management management;
    private final Message message = new Message();
    private final Counter restarts;
    private final Counter missedStates;
    private final Counter otherPdus;

    Subscriber(Slot slot, StreamIndex<GooseStream> index, Directory directory) {
        this.slot = slot;
        reception = new Reception<>(slot, index, REASONS);
        ledger = new Ledger(slot.state(), 2 * index.size());
        management = new Management(slot, directory);
        restarts = slot.counter("restarts");
        missedStates = slot.counter("missedStates");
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
        Intake<GooseStream> intake = null;
        try {
            int pdu = message.reader.next();
            if (pdu == Wire.MANAGEMENT_PDU) {
                management.answer(message.envelope);
            } else if (pdu != Wire.PDU) {
                otherPdus.increment();
            } else {
                message.readReference();
                intake = reception.match(message.envelope);
            }
            if (intake != null) {
                message.readFields();
                if (reception.admits(intake, message.envelope, message) && matchesFile(intake) && decodes(intake)) {
                    deliver(intake, nowNs);
                }
            }
        } catch (BerException e) {
            if (intake == null) {
                reception.drop(Drop.MALFORMED);
            } else {
                drop(intake, Drop.MALFORMED, 0, 0);
            }
        }
    }

    private boolean matchesFile(Intake<GooseStream> intake) {
        GooseStream stream = intake.stream();
        if (message.needsCommissioning) {
            drop(intake, Drop.NDS_COM, 0, 0);
        } else if (message.confRev() != stream.block.confRev()) {
            drop(intake, Drop.CONF_REV, message.confRev(), stream.block.confRev());
        } else if (!message.hasDataSet(stream.datSet)) {
            drop(intake, Drop.DATA_SET, message.dataSetHash(), 0);
        } else if (message.memberCount != stream.memberCount()) {
            drop(intake, Drop.MEMBER_COUNT, message.memberCount, stream.memberCount());
        } else {
            return true;
        }
        return false;
    }

    private boolean decodes(Intake<GooseStream> intake) throws BerException {
        GooseStream stream = intake.stream();
        BerReader reader = message.reader;
        int count = 0;
        for (; reader.hasNext(); count++) {
            if (count >= stream.memberCount()) {
                reader.next();
                continue;
            }
            Fit fit = stream.readMember(reader, count, intake.values());
            if (fit != Fit.OK) {
                drop(intake, fit == Fit.WRONG_TYPE ? Drop.MEMBER_TYPE : Drop.MEMBER_VALUE, count, 0);
                return false;
            }
        }
        if (count != stream.memberCount()) {
            drop(intake, Drop.MEMBER_COUNT, count, stream.memberCount());
            return false;
        }
        return true;
    }

    private void deliver(Intake<GooseStream> intake, long nowNs) {
        int track = intake.track(message.isSimulated());
        long receivedNs = slot.receivedNs();
        long expiresNs = receivedNs + message.timeToLiveMs * NS_PER_MS;
        Ledger.Order order = ledger.orderOf(track, message, receivedNs);
        if (order == Ledger.Order.DUPLICATE) {
            drop(intake, Drop.DUPLICATE, 0, 0);
        } else if (order == Ledger.Order.LATE) {
            drop(intake, Drop.OUT_OF_ORDER, 0, 0);
        } else if (nowNs - receivedNs > Wire.LONGEST_WAIT_NS) {
            drop(intake, Drop.STALE, 0, 0);
            if (!ledger.isRepetition(track, message)) {
                intake.invalidate(message.isSimulated());
            }
        } else {
            if (order == Ledger.Order.RESTARTED) {
                restarts.increment();
            } else {
                missedStates.add(ledger.statesSkipped(track, message));
            }
            message.validUntilNs = expiresNs > nowNs ? expiresNs : nowNs + OVERDUE_LIFE_NS;
            intake.deliver(message);
            ledger.record(track, message, receivedNs, expiresNs);
            reception.accept(intake, message.isSimulated());
        }
    }

    private void drop(Intake<GooseStream> intake, Drop drop, long found, long expected) {
        if (drop.invalidates()) {
            ledger.forget(intake.track(message.isSimulated()));
        }
        reception.drop(intake, drop, found, expected, message);
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals(Row.TOPIC)
                ? reception.describe(
                        "gocbRef",
                        Wire.COLUMNS,
                        (intake, row) -> ledger.describe(reception.lastTrackOf(intake), row),
                        nowNs)
                : List.of();
    }
}
