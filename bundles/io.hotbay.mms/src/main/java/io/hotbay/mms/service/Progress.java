package io.hotbay.mms.service;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.SlotState;

/**
 * How far the oldest request has come, in the slot's state. A request that needs the core submits one step at a time,
 * and notes that it is waiting before it submits, so that no successor submits a step again.
 */
final class Progress {
    private static final int REQUEST_NUMBER = 0;
    private static final int WAITING = 1;
    private static final int ARRIVED_NS = 2;

    private final long[] state;
    private final Octets outcomes;

    Progress(SlotState slotState) {
        state = slotState.longs("progress", 3);
        outcomes = slotState.octets("progress.outcomes");
    }

    /** Returns whether a token is of a command whose end the client is to be told. */
    static boolean wantsTermination(long token) {
        return (token & 1) != 0;
    }

    void setArrivedNs(long arrivedNs) {
        state[ARRIVED_NS] = arrivedNs;
    }

    /** Returns when the request reached the device. */
    long arrivedNs() {
        return state[ARRIVED_NS];
    }

    boolean isWaiting() {
        return state[WAITING] != 0;
    }

    /** Returns whether a token was given out for the running request. */
    boolean owns(long token) {
        return token >> 1 == state[REQUEST_NUMBER];
    }

    /** Returns the number of steps that have ended. */
    int finished() {
        return outcomes.length();
    }

    Access outcome(int step) {
        return Access.ofCode(outcomes.get(step));
    }

    /** Notes that a step is about to be submitted, and returns its token. */
    long await(boolean wantsTermination) {
        state[WAITING] = 1;
        return state[REQUEST_NUMBER] << 1 | (wantsTermination ? 1 : 0);
    }

    void finish(Access outcome) {
        outcomes.append(new byte[] {(byte) outcome.code}, 0, 1);
        state[WAITING] = 0;
    }

    /** Makes way for the next request. */
    void reset() {
        outcomes.clear();
        state[WAITING] = 0;
        state[REQUEST_NUMBER]++;
    }
}
