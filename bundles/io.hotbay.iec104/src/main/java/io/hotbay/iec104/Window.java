package io.hotbay.iec104;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.Trace;
import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.Map;

/**
 * The sequence numbers and timers of one connection (IEC 60870-5-104, clauses 5.1, 5.2 and 5.5), and the way out for
 * its frames. Its state is the slot's; for the slot's thread only.
 */
final class Window {
    private static final int SENT = 0;
    private static final int RECEIVED = 1;

    /** How many of the received frames the station has taken. Only these are acknowledged, which holds a master back. */
    private static final int TAKEN = 2;

    private static final int ACKNOWLEDGED = 3;
    private static final int ACKNOWLEDGE_BY_NS = 4;
    private static final int TEST_AT_NS = 5;
    private static final int TEST_ANSWER_BY_NS = 6;

    private final Slot slot;
    private final NetworkSettings settings;
    private final Trace trace;
    private final long[] state;

    /** When each unacknowledged frame was sent, in eight octets. */
    private final Deque<byte[]> outstanding;

    Window(Slot slot, NetworkSettings settings, Trace trace) {
        this.slot = slot;
        this.settings = settings;
        this.trace = trace;
        state = slot.state().longs("window", 7);
        outstanding = slot.state().queue("window");
    }

    void open(long nowNs) {
        state[TEST_AT_NS] = nowNs + Math.min(settings.t0Ns(), settings.t3Ns());
    }

    void onHeard(long receivedNs) {
        state[TEST_AT_NS] = receivedNs + settings.t3Ns();
    }

    void onTestAnswered() {
        state[TEST_ANSWER_BY_NS] = 0;
    }

    /** Counts an I-frame, and returns whether its number is the next. */
    boolean receive(int sendNumber) {
        boolean next = sendNumber == (state[RECEIVED] & Apdu.NUMBER_MASK);
        state[RECEIVED] += next ? 1 : 0;
        return next;
    }

    /** Takes note that the station has taken the oldest of the received frames. */
    void onTaken(long receivedNs) {
        if (state[TAKEN]++ == state[ACKNOWLEDGED]) {
            state[ACKNOWLEDGE_BY_NS] = receivedNs + settings.t2Ns();
        }
    }

    /** Takes the master's receive number, and returns how many frames it acknowledges; -1 if they were never sent. */
    int acknowledge(int receiveNumber) {
        int count = (int) (receiveNumber - (state[SENT] - outstanding.size())) & Apdu.NUMBER_MASK;
        if (count > outstanding.size()) {
            return -1;
        }
        for (int i = 0; i < count; i++) {
            outstanding.remove();
        }
        return count;
    }

    int outstanding() {
        return outstanding.size();
    }

    boolean hasRoom() {
        return outstanding.size() < settings.k() && !slot.isCongested();
    }

    void sendInformation(byte[] asdu, long nowNs) {
        outstanding.add(ByteBuffer.allocate(Long.BYTES).putLong(nowNs).array());
        state[ACKNOWLEDGED] = state[TAKEN];
        send(Apdu.information(state[SENT]++, state[TAKEN], asdu));
    }

    /** Acknowledges what has been taken, if that is at least so many frames. */
    void sendAcknowledgement(int atLeast) {
        if (state[TAKEN] - state[ACKNOWLEDGED] >= atLeast) {
            state[ACKNOWLEDGED] = state[TAKEN];
            send(Apdu.supervisory(state[TAKEN]));
        }
    }

    void send(byte[] frame) {
        slot.send(frame, 0, frame.length);
        slot.counter("sent.frames").increment();
        trace.add(Trace.Direction.OUT, frame, false);
    }

    /** Returns when t1 runs out. */
    long expiryNs() {
        long framesNs = outstanding.isEmpty()
                ? Machine.NEVER
                : ByteBuffer.wrap(outstanding.element()).getLong() + settings.t1Ns();
        return state[TEST_ANSWER_BY_NS] == 0 ? framesNs : Math.min(framesNs, state[TEST_ANSWER_BY_NS]);
    }

    /** Sends the acknowledgement and the test that are due, and returns the next deadline. */
    long advance(long heardUntilNs, long nowNs) {
        sendAcknowledgement(nowNs >= state[ACKNOWLEDGE_BY_NS] ? 1 : settings.w());
        if (state[TEST_ANSWER_BY_NS] == 0 && heardUntilNs >= state[TEST_AT_NS]) {
            state[TEST_ANSWER_BY_NS] = nowNs + settings.t1Ns();
            send(Apdu.unnumbered(Apdu.TEST_ACT));
        }
        long acknowledgeNs = state[TAKEN] > state[ACKNOWLEDGED] ? state[ACKNOWLEDGE_BY_NS] : Machine.NEVER;
        return Math.min(
                Math.min(expiryNs(), acknowledgeNs), state[TEST_ANSWER_BY_NS] == 0 ? state[TEST_AT_NS] : Machine.NEVER);
    }

    /** Adds its columns to the row of its connection. */
    void describe(Map<String, String> row) {
        row.put("sent", Long.toString(state[SENT]));
        row.put("received", Long.toString(state[RECEIVED]));
        row.put("unacknowledged", Integer.toString(outstanding.size()));
    }
}
