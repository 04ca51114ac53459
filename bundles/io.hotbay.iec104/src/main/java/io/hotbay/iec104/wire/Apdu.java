package io.hotbay.iec104.wire;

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
public final class Apdu {
    public static final int START = 0x68;
    public static final int PREFIX_SIZE = 2;
    public static final int CONTROL_SIZE = 4;
    public static final int MAX_LENGTH = 253;

    /** Sequence numbers count modulo one more than this. */
    public static final int NUMBER_MASK = 0x7fff;

    public static final int SUPERVISORY = 0x01;
    public static final int START_ACT = 0x07;
    public static final int START_CON = 0x0b;
    public static final int STOP_ACT = 0x13;
    public static final int STOP_CON = 0x23;
    public static final int TEST_ACT = 0x43;
    public static final int TEST_CON = 0x83;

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

    public static byte[] information(long sendNumber, long receiveNumber, byte[] asdu) {
        return of((sendNumber & NUMBER_MASK) << 1, receiveNumber, asdu);
    }

    public static byte[] supervisory(long receiveNumber) {
        return of(SUPERVISORY, receiveNumber, new byte[0]);
    }

    public static byte[] unnumbered(int function) {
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

    public static boolean isInformation(byte[] frame) {
        return (frame[PREFIX_SIZE] & 1) == 0;
    }

    /** Returns {@link #SUPERVISORY} or a function, for a frame that is no I-frame. */
    public static int function(byte[] frame) {
        return (int) LittleEndian.get(frame, PREFIX_SIZE, Short.BYTES);
    }

    public static int sendNumber(byte[] frame) {
        return function(frame) >> 1;
    }

    public static int receiveNumber(byte[] frame) {
        return (int) LittleEndian.get(frame, PREFIX_SIZE + Short.BYTES, Short.BYTES) >> 1;
    }

    public static byte[] asdu(byte[] frame) {
        return Arrays.copyOfRange(frame, PREFIX_SIZE + CONTROL_SIZE, frame.length);
    }

    /** Returns a frame as a person reads it in a trace. */
    public static String text(byte[] frame, Profile profile) {
        if (isInformation(frame)) {
            return "I(" + sendNumber(frame) + ',' + receiveNumber(frame) + ") | " + AsduText.of(profile, asdu(frame));
        }
        return function(frame) == SUPERVISORY
                ? "S(" + receiveNumber(frame) + ')'
                : FUNCTIONS.getOrDefault(function(frame), "malformed");
    }
}
