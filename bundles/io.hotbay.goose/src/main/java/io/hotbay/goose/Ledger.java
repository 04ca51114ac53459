package io.hotbay.goose;

import io.hotbay.bus.Intake;
import io.hotbay.bus.Row;
import io.hotbay.goose.wire.Message;
import io.hotbay.spi.protocol.SlotState;

/**
 * What a subscriber's slot remembers of the last message on each {@link Intake#track}. Each field is one array over all
 * of them, so resuming takes no longer for thousands than for one. For the slot's thread only.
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

    Ledger(SlotState state, int tracks) {
        stNums = state.longs("stNum", tracks);
        sqNums = state.longs("sqNum", tracks);
        times = state.longs("t", tracks);
        receivedNs = state.longs("receivedNs", tracks);
        expiresNs = state.longs("expiresNs", tracks);
    }

    /**
     * Places a message. The counters are compared around their wrap. One that has gone back is from a restarted
     * publisher if its time has moved on or, since a clock may restart too, if it cannot be a straggler.
     */
    Order orderOf(int track, Message message, long nowNs) {
        if (expiresNs[track] == 0) {
            return Order.NEXT;
        }
        int step =
                (int) (message.stNum != stNums[track] ? message.stNum - stNums[track] : message.sqNum - sqNums[track]);
        if (step > 0) {
            return Order.NEXT;
        }
        int timeOrder = Long.compare(message.time >>> Byte.SIZE, times[track] >>> Byte.SIZE);
        if (timeOrder > 0) {
            return Order.RESTARTED;
        }
        if (step == 0 && timeOrder == 0) {
            return Order.DUPLICATE;
        }
        boolean couldBeStraggler = nowNs - receivedNs[track] < REORDER_NS;
        return !couldBeStraggler && (message.stNum == 1 || nowNs >= expiresNs[track]) ? Order.RESTARTED : Order.LATE;
    }

    /** Returns whether a message is of the state that was delivered last. */
    boolean isRepetition(int track, Message message) {
        return message.stNum == stNums[track] && message.time == times[track];
    }

    /** Returns how many states lie between the last message and this one, which is {@link Order#NEXT}. */
    long statesSkipped(int track, Message message) {
        return expiresNs[track] == 0 ? 0 : Math.max(0, message.stNum - stNums[track] - 1);
    }

    void record(int track, Message message, long nowNs, long untilNs) {
        stNums[track] = message.stNum;
        sqNums[track] = message.sqNum;
        times[track] = message.time;
        receivedNs[track] = nowNs;
        expiresNs[track] = untilNs;
    }

    /** Forgets the last message: a publisher that has been reconfigured may count from anywhere. */
    void forget(int track) {
        expiresNs[track] = 0;
    }

    /** Adds the last message to a row; -1 stands for none. */
    void describe(int track, Row row) {
        if (track >= 0) {
            row.put("stNum", stNums[track]).put("sqNum", sqNums[track]);
        }
    }
}
