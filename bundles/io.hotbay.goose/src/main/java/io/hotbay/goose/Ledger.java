package io.hotbay.goose;

import io.hotbay.spi.protocol.SlotState;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * What a subscriber's slot remembers of its streams: the last message delivered, and the drops by reason. Each field is
 * one array over all streams, so resuming takes no longer for thousands than for one. For the slot's thread only.
 */
final class Ledger {
    /** How a message relates to the last one delivered. */
    enum Order {
        NEXT,
        RESTARTED,
        DUPLICATE,
        LATE
    }

    /** For this long after a message, an older one may just have taken a slower path, such as PRP's other LAN. */
    private static final long REORDER_NS = 400_000_000L;

    private final long[] stNums;
    private final long[] sqNums;
    private final long[] times;
    private final long[] receivedNs;
    /** Zero while there is no message to compare with. */
    private final long[] expiresNs;

    private final long[] delivered;
    private final Map<Drop, long[]> drops = new EnumMap<>(Drop.class);

    Ledger(SlotState state, int streams) {
        stNums = state.longs("stNum", streams);
        sqNums = state.longs("sqNum", streams);
        times = state.longs("t", streams);
        receivedNs = state.longs("receivedNs", streams);
        expiresNs = state.longs("expiresNs", streams);
        delivered = state.longs("delivered", streams);
        for (Drop drop : Drop.values()) {
            drops.put(drop, state.longs("dropped." + drop.word, streams));
        }
    }

    /**
     * Places a message. The counters are compared around their wrap. One that has gone back is from a restarted
     * publisher if its time has moved on or, since a clock may restart too, if it cannot be a straggler.
     */
    Order orderOf(int stream, Message message, long nowNs) {
        if (expiresNs[stream] == 0) {
            return Order.NEXT;
        }
        int step = (int)
                (message.stNum != stNums[stream] ? message.stNum - stNums[stream] : message.sqNum - sqNums[stream]);
        if (step > 0) {
            return Order.NEXT;
        }
        int timeOrder = Long.compare(message.time >>> Byte.SIZE, times[stream] >>> Byte.SIZE);
        if (timeOrder > 0) {
            return Order.RESTARTED;
        }
        if (step == 0 && timeOrder == 0) {
            return Order.DUPLICATE;
        }
        boolean couldBeStraggler = nowNs - receivedNs[stream] < REORDER_NS;
        return !couldBeStraggler && (message.stNum == 1 || nowNs >= expiresNs[stream]) ? Order.RESTARTED : Order.LATE;
    }

    /** Returns how many states lie between the last message and this one, which is {@link Order#NEXT}. */
    long statesSkipped(int stream, Message message) {
        return expiresNs[stream] == 0 ? 0 : Math.max(0, message.stNum - stNums[stream] - 1);
    }

    void recordDelivery(int stream, Message message, long nowNs, long timeToLiveNs) {
        stNums[stream] = message.stNum;
        sqNums[stream] = message.sqNum;
        times[stream] = message.time;
        receivedNs[stream] = nowNs;
        expiresNs[stream] = nowNs + timeToLiveNs;
        delivered[stream]++;
    }

    void recordDrop(int stream, Drop drop) {
        Objects.requireNonNull(drops.get(drop))[stream]++;
        if (drop.invalidates()) {
            // A publisher that has been reconfigured may count from anywhere.
            expiresNs[stream] = 0;
        }
    }

    Row describe(Inbound inbound, long nowNs) {
        int stream = inbound.index;
        Row row = inbound.row(delivered[stream] > 0)
                .messages(delivered[stream], stNums[stream], sqNums[stream], nowNs - receivedNs[stream]);
        drops.forEach((drop, counts) -> row.drops(drop.word, counts[stream]));
        return row;
    }
}
