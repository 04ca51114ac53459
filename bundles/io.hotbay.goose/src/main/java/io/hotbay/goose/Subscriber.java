package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.Fit;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Receives the streams of one SubNetwork for every IED (IEC 61850-8-1, 18.1.2.5). A message is checked and decoded
 * once, and delivered whole or not at all; the core times the inputs out. For the slot's thread only; nothing allocates
 * once it runs.
 */
final class Subscriber implements Machine {
    /**
     * How long a frame may wait in the device before that shortens its life. After a brief pause its successors are
     * queued right behind it, and an event with a life of a few milliseconds must not be lost.
     */
    private static final long WAIT_ALLOWED_NS = 500_000_000L;

    private static final long NS_PER_MS = 1_000_000;

    private final Slot slot;
    private final StreamIndex index;
    private final Ledger ledger;
    private final Message message = new Message();
    private final Map<Drop, Counter> drops = new EnumMap<>(Drop.class);
    private final Counter delivered;
    private final Counter restarts;
    private final Counter missedStates;
    private final Counter notSubscribed;
    private final Counter otherPdus;

    Subscriber(Slot slot, StreamIndex index) {
        this.slot = slot;
        this.index = index;
        ledger = new Ledger(slot.state(), index.streams().size());
        for (Drop drop : Drop.values()) {
            drops.put(drop, slot.counter("dropped." + drop.word));
        }
        delivered = slot.counter("delivered");
        restarts = slot.counter("restarts");
        missedStates = slot.counter("missedStates");
        notSubscribed = slot.counter("ignored.notSubscribed");
        otherPdus = slot.counter("ignored.otherPdu");
    }

    @Override
    public long advance(long nowNs) {
        return NEVER;
    }

    @Override
    public void onFrame(int side, byte[] frame, int length, long nowNs) {
        Inbound inbound = null;
        try {
            if (!message.open(frame, length)) {
                otherPdus.increment();
                return;
            }
            inbound = index.find(frame, message.reader.offset(), message.reader.length());
            if (inbound == null) {
                notSubscribed.increment();
                return;
            }
            message.readFields();
            if (matchesConfiguration(inbound) && decodes(inbound)) {
                deliver(inbound, nowNs);
            }
        } catch (BerException e) {
            if (inbound == null) {
                count(Drop.MALFORMED);
            } else {
                drop(inbound, Drop.MALFORMED, 0);
            }
        }
    }

    private boolean matchesConfiguration(Inbound inbound) {
        GooseStream stream = inbound.stream;
        if (message.destination != stream.address.mac()) {
            drop(inbound, Drop.DESTINATION, message.destination);
        } else if (message.appId != stream.address.appId()) {
            drop(inbound, Drop.APP_ID, message.appId);
        } else if (message.simulated) {
            drop(inbound, Drop.SIMULATION, 0);
        } else if (message.needsCommissioning) {
            drop(inbound, Drop.NDS_COM, 0);
        } else if (message.confRev != stream.block.confRev()) {
            drop(inbound, Drop.CONF_REV, message.confRev);
        } else if (!message.hasDataSet(stream.datSet)) {
            drop(inbound, Drop.DATA_SET, message.dataSetHash());
        } else if (message.memberCount != stream.memberCount()) {
            drop(inbound, Drop.MEMBER_COUNT, message.memberCount);
        } else {
            return true;
        }
        return false;
    }

    private boolean decodes(Inbound inbound) throws BerException {
        BerReader reader = message.reader;
        int count = 0;
        for (; reader.hasNext(); count++) {
            if (count >= inbound.stream.memberCount()) {
                reader.next();
                continue;
            }
            Fit fit = inbound.stream.readMember(reader, count, inbound.values);
            if (fit != Fit.OK) {
                drop(inbound, fit == Fit.WRONG_TYPE ? Drop.MEMBER_TYPE : Drop.MEMBER_VALUE, count);
                return false;
            }
        }
        if (count != inbound.stream.memberCount()) {
            drop(inbound, Drop.MEMBER_COUNT, count);
            return false;
        }
        return true;
    }

    private void deliver(Inbound inbound, long nowNs) {
        long receivedNs = slot.receivedNs();
        long timeToLiveNs = message.timeToLiveMs * NS_PER_MS;
        long validForNs = timeToLiveNs - Math.max(0, nowNs - receivedNs - WAIT_ALLOWED_NS);
        Ledger.Order order = ledger.orderOf(inbound.index, message, receivedNs);
        if (order == Ledger.Order.DUPLICATE) {
            drop(inbound, Drop.DUPLICATE, 0);
        } else if (order == Ledger.Order.LATE) {
            drop(inbound, Drop.OUT_OF_ORDER, 0);
        } else if (validForNs <= 0) {
            drop(inbound, Drop.STALE, 0);
        } else {
            if (order == Ledger.Order.RESTARTED) {
                restarts.increment();
            } else {
                missedStates.add(ledger.statesSkipped(inbound.index, message));
            }
            inbound.deliver(validForNs);
            ledger.recordDelivery(inbound.index, message, receivedNs, timeToLiveNs);
            delivered.increment();
        }
    }

    private void drop(Inbound inbound, Drop drop, long detail) {
        count(drop);
        ledger.recordDrop(inbound.index, drop);
        inbound.refuse(drop, detail, message);
    }

    private void count(Drop drop) {
        Objects.requireNonNull(drops.get(drop)).increment();
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals(Row.TOPIC)
                ? index.streams().stream()
                        .map(inbound -> ledger.describe(inbound, nowNs).columns())
                        .toList()
                : List.of();
    }
}
