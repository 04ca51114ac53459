package io.hotbay.iec101;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * The half of a balanced link that sends (IEC 60870-5-101, clause 6.2.1.2): it asks for the master's status, resets its
 * link, and then sends one ASDU at a time until each is acknowledged, or a test while it has none.
 * Its state is the slot's; for the slot's thread only.
 */
final class Primary {
    private static final long DOWN = 0;
    private static final long RESETTING = 1;
    private static final long UP = 2;

    /** The master has set DFC or sent a NACK, and is asked for its status until it has room. */
    private static final long HELD = 3;

    private static final int PHASE = 0;
    private static final int COUNT_BIT = 1;
    private static final int SENDINGS = 2;
    private static final int DEADLINE_NS = 3;

    /** How many answers to repetitions may still come. None must be taken for the answer to the next frame. */
    private static final int STRAYS = 4;

    private static final int UP_SINCE_NS = 5;
    private static final int ANSWERED_NS = 6;

    /** Whether the master has said that it lacks the test function, and is asked for its status instead. */
    private static final int LACKS_TEST = 7;

    private final Slot slot;
    private final LinkSettings settings;
    private final int address;
    private final ApplicationLayer application;
    private final Sender sender;
    private final long[] state;

    /** The frame whose answer is awaited. */
    private final Octets outstanding;

    Primary(Slot slot, LinkSettings settings, int address, ApplicationLayer application, Sender sender) {
        this.slot = slot;
        this.settings = settings;
        this.address = address;
        this.application = application;
        this.sender = sender;
        state = slot.state().longs("primary", 8);
        outstanding = slot.state().octets("primary");
    }

    long advance(long heardUntilNs, long nowNs) {
        if (heardUntilNs < state[DEADLINE_NS]) {
            return state[DEADLINE_NS];
        }
        state[STRAYS] = 0;
        if (outstanding.length() > 0 && state[PHASE] != DOWN) {
            if (state[SENDINGS] <= settings.retries()) {
                slot.counter("link.retries").increment();
                return transmit(nowNs);
            }
            slot.counter("link.failures").increment();
            state[PHASE] = DOWN;
        }
        Frame frame = nextFrame(nowNs);
        outstanding.clear();
        if (frame == null) {
            return testAtNs();
        }
        byte[] octets = frame.encode(settings.addressSize());
        outstanding.append(octets, 0, octets.length);
        state[SENDINGS] = 0;
        return transmit(nowNs);
    }

    private @Nullable Frame nextFrame(long nowNs) {
        int control = Frame.PRIMARY | settings.direction();
        if (state[PHASE] != UP) {
            return new Frame(
                    control | (state[PHASE] == RESETTING ? Frame.RESET_LINK : Frame.REQUEST_STATUS),
                    address,
                    Frame.NO_DATA);
        }
        byte[] asdu = application.next(Wanted.ANY, nowNs);
        int counted = control | Frame.FCV | (int) state[COUNT_BIT];
        if (asdu != null) {
            return new Frame(counted | Frame.SEND_CONFIRMED, address, asdu);
        }
        if (nowNs < testAtNs()) {
            return null;
        }
        slot.counter("link.tests").increment();
        if (state[LACKS_TEST] != 0) {
            state[PHASE] = HELD;
            return nextFrame(nowNs);
        }
        return new Frame(counted | Frame.TEST_LINK, address, Frame.NO_DATA);
    }

    private long testAtNs() {
        return settings.linkTestNs() == 0 ? Machine.NEVER : state[ANSWERED_NS] + settings.linkTestNs();
    }

    private long transmit(long nowNs) {
        state[SENDINGS]++;
        state[DEADLINE_NS] = nowNs + settings.timeoutNs(outstanding.length());
        sender.send(outstanding.toByteArray());
        return state[DEADLINE_NS];
    }

    /** Takes a frame of the master's secondary half; {@code full} is its DFC. */
    void onAnswer(int function, boolean full, long nowNs) {
        long phase = state[PHASE];
        boolean testing = phase == UP && outstanding.length() > 0 && outstanding.get(0) == Frame.FIXED_START;
        if (testing && function == Frame.NOT_IMPLEMENTED) {
            // Whether it has counted the frame is unknown, and only a reset settles that.
            state[LACKS_TEST] = 1;
            startOver();
            return;
        }
        boolean expected = (phase == DOWN || phase == HELD)
                ? function == Frame.STATUS
                : function == Frame.ACK || (phase == UP && function == Frame.NACK);
        if (outstanding.length() == 0 || !expected) {
            slot.counter("dropped.unexpectedAnswer").increment();
            if (outstanding.length() == 0 && state[STRAYS] > 0 && --state[STRAYS] == 0) {
                state[DEADLINE_NS] = 0;
            }
            return;
        }
        outstanding.clear();
        state[ANSWERED_NS] = nowNs;
        if (phase == RESETTING) {
            application.reconnect();
            state[COUNT_BIT] = Frame.FCB;
            state[UP_SINCE_NS] = nowNs;
        } else if (phase == UP) {
            state[COUNT_BIT] ^= Frame.FCB;
            if (function == Frame.ACK) {
                application.acknowledge();
            } else {
                application.rewind();
            }
        }
        boolean held = full || function == Frame.NACK;
        state[PHASE] = phase == DOWN ? RESETTING : held ? HELD : UP;
        state[STRAYS] = state[SENDINGS] - 1;
        // A master that has no room is not asked at the speed of the line.
        if (state[STRAYS] == 0 && !(held && phase != DOWN)) {
            state[DEADLINE_NS] = 0;
        }
    }

    /**
     * Takes note that the master has reset this station. One that does so long after the link came up has restarted, and
     * has forgotten the frame count bit. Sooner, it is only starting too, and two stations must not reset each other for ever.
     */
    void onMasterReset(boolean ofProcess, long nowNs) {
        boolean settled = nowNs - state[UP_SINCE_NS] > settings.timeoutNs(0);
        if (state[PHASE] >= UP && (ofProcess || settled)) {
            startOver();
        }
    }

    private void startOver() {
        state[PHASE] = DOWN;
        state[DEADLINE_NS] = 0;
        outstanding.clear();
    }
}
