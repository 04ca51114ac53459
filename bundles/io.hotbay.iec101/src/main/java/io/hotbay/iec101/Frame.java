package io.hotbay.iec101;

import io.hotbay.telecontrol.asdu.LittleEndian;
import java.util.Arrays;

/**
 * An FT1.2 frame (IEC 60870-5-101, clause 6.1). It shares its user data, which nobody changes.
 *
 * <pre>
 * fixed:     | 10 | control | address | checksum | 16 |
 * variable:  | 68 | length | length | 68 | control | address | user data | checksum | 16 |
 * control:   | DIR | PRM | FCB or ACD | FCV or DFC | function: 4 |
 * </pre>
 */
final class Frame {
    static final int FIXED_START = 0x10;
    static final int VARIABLE_START = 0x68;
    static final int END = 0x16;
    static final int SINGLE_CHARACTER = 0xe5;
    static final int VARIABLE_HEADER_SIZE = 4;
    static final int TRAILER_SIZE = 2;

    /** The most octets from the control field to the end of the user data. */
    static final int MAX_LENGTH = 255;

    static final byte[] NO_DATA = {};

    static final int DIR = 0x80;
    static final int PRIMARY = 0x40;
    static final int FCB = 0x20;
    static final int FCV = 0x10;
    static final int ACD = 0x20;
    static final int DFC = 0x10;

    // The functions of the primary station.
    static final int RESET_LINK = 0;
    static final int RESET_PROCESS = 1;
    static final int TEST_LINK = 2;
    static final int SEND_CONFIRMED = 3;
    static final int SEND_UNCONFIRMED = 4;
    static final int REQUEST_ACCESS_DEMAND = 8;
    static final int REQUEST_STATUS = 9;
    static final int REQUEST_CLASS_1 = 10;
    static final int REQUEST_CLASS_2 = 11;

    // The functions of the secondary station.
    static final int ACK = 0;
    static final int NACK = 1;
    static final int USER_DATA = 8;
    static final int NO_USER_DATA = 9;
    static final int STATUS = 11;
    static final int NOT_IMPLEMENTED = 15;

    private final int control;
    private final int address;
    private final byte[] userData;

    /** Makes a frame, which is of fixed length if it has no user data. */
    Frame(int control, int address, byte[] userData) {
        this.control = control;
        this.address = address;
        this.userData = userData;
    }

    int function() {
        return control & 0x0f;
    }

    boolean has(int controlBit) {
        return (control & controlBit) != 0;
    }

    int address() {
        return address;
    }

    byte[] userData() {
        return userData;
    }

    byte[] encode(int addressSize) {
        int length = 1 + addressSize + userData.length;
        byte[] header = userData.length == 0
                ? new byte[] {FIXED_START}
                : new byte[] {VARIABLE_START, (byte) length, (byte) length, VARIABLE_START};
        byte[] frame = Arrays.copyOf(header, header.length + length + TRAILER_SIZE);
        int offset = LittleEndian.put(frame, header.length, 1 + addressSize, control | address << Byte.SIZE);
        System.arraycopy(userData, 0, frame, offset, userData.length);
        frame[frame.length - 2] = checksum(frame, header.length, length);
        frame[frame.length - 1] = END;
        return frame;
    }

    static byte checksum(byte[] octets, int offset, int length) {
        int sum = 0;
        for (int i = 0; i < length; i++) {
            sum += octets[offset + i];
        }
        return (byte) sum;
    }
}
