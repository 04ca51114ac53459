package io.hotbay.iec104;

import io.hotbay.telecontrol.asdu.AsduText;
import io.hotbay.telecontrol.asdu.LittleEndian;
import io.hotbay.telecontrol.asdu.Profile;
import java.util.Arrays;
import java.util.Map;

/**
 * The frames of IEC 60870-5-104, clause 5.
 *
 * <pre>
 * I:  | 68 | length | send number: 15, 0 | receive number: 15, 0 | ASDU |
 * S:  | 68 | 4      | 1                  | receive number: 15, 0 |
 * U:  | 68 | 4      | function           | 0                     |
 * </pre>
 */
final class Apdu {
    static final int START = 0x68;
    static final int PREFIX_SIZE = 2;
    static final int CONTROL_SIZE = 4;
    static final int MAX_LENGTH = 253;

    /** Sequence numbers count modulo one more than this. */
    static final int NUMBER_MASK = 0x7fff;

    static final int SUPERVISORY = 0x01;
    static final int START_ACT = 0x07;
    static final int START_CON = 0x0b;
    static final int STOP_ACT = 0x13;
    static final int STOP_CON = 0x23;
    static final int TEST_ACT = 0x43;
    static final int TEST_CON = 0x83;

    private static final Map<Integer, String> FUNCTIONS = Map.of(
            START_ACT,
            "STARTDT act",
            START_CON,
            "STARTDT con",
            STOP_ACT,
            "STOPDT act",
            STOP_CON,
            "STOPDT con",
            TEST_ACT,
            "TESTFR act",
            TEST_CON,
            "TESTFR con");

    private Apdu() {}

    static byte[] information(long sendNumber, long receiveNumber, byte[] asdu) {
        return of((sendNumber & NUMBER_MASK) << 1, receiveNumber, asdu);
    }

    static byte[] supervisory(long receiveNumber) {
        return of(SUPERVISORY, receiveNumber, new byte[0]);
    }

    static byte[] unnumbered(int function) {
        return of(function, 0, new byte[0]);
    }

    private static byte[] of(long first, long receiveNumber, byte[] asdu) {
        byte[] frame = new byte[PREFIX_SIZE + CONTROL_SIZE + asdu.length];
        frame[0] = START;
        frame[1] = (byte) (CONTROL_SIZE + asdu.length);
        int end = LittleEndian.put(
                frame, PREFIX_SIZE, CONTROL_SIZE, first | (receiveNumber & NUMBER_MASK) << (Short.SIZE + 1));
        System.arraycopy(asdu, 0, frame, end, asdu.length);
        return frame;
    }

    static boolean isInformation(byte[] frame) {
        return (frame[PREFIX_SIZE] & 1) == 0;
    }

    /** Returns {@link #SUPERVISORY} or a function, for a frame that is no I-frame. */
    static int function(byte[] frame) {
        return (int) LittleEndian.get(frame, PREFIX_SIZE, Short.BYTES);
    }

    static int sendNumber(byte[] frame) {
        return function(frame) >> 1;
    }

    static int receiveNumber(byte[] frame) {
        return (int) LittleEndian.get(frame, PREFIX_SIZE + Short.BYTES, Short.BYTES) >> 1;
    }

    static byte[] asdu(byte[] frame) {
        return Arrays.copyOfRange(frame, PREFIX_SIZE + CONTROL_SIZE, frame.length);
    }

    /** Returns a frame as a person reads it in a trace. */
    static String text(byte[] frame, Profile profile) {
        if (isInformation(frame)) {
            return "I(" + sendNumber(frame) + ',' + receiveNumber(frame) + ") | " + AsduText.of(profile, asdu(frame));
        }
        return function(frame) == SUPERVISORY
                ? "S(" + receiveNumber(frame) + ')'
                : FUNCTIONS.getOrDefault(function(frame), "malformed");
    }
}
