package io.hotbay.iec101;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.telecontrol.asdu.LittleEndian;
import java.util.Arrays;

/** What stands at the front of a line's input. */
sealed interface Scan {
    /** A frame that has passed every check of FT1.2, and how many octets it takes. */
    record Whole(Frame frame, int size) implements Scan {}

    /** No sound frame starts here, for the reason that this counter names. */
    record Rejected(String counter) implements Scan {}

    /** The start of a frame, as far as it goes. */
    record Partial() implements Scan {}

    /** The single character, which no checksum protects. */
    record Single() implements Scan {}

    /** Looks at input that is not empty, and consumes nothing. */
    static Scan of(Octets input, int addressSize) {
        return switch (input.get(0)) {
            case Frame.FIXED_START -> body(input, 1, 1 + addressSize, addressSize);
            case Frame.VARIABLE_START -> variable(input, addressSize);
            case Frame.SINGLE_CHARACTER -> new Single();
            default -> new Rejected("dropped.noise");
        };
    }

    private static Scan variable(Octets input, int addressSize) {
        if (input.length() < Frame.VARIABLE_HEADER_SIZE) {
            return new Partial();
        }
        int length = input.get(1);
        return length == input.get(2) && input.get(3) == Frame.VARIABLE_START && length > addressSize
                ? body(input, Frame.VARIABLE_HEADER_SIZE, length, addressSize)
                : new Rejected("dropped.framing");
    }

    private static Scan body(Octets input, int headerSize, int length, int addressSize) {
        int size = headerSize + length + Frame.TRAILER_SIZE;
        if (input.length() < size) {
            return new Partial();
        }
        byte[] octets = input.array();
        int start = input.offset() + headerSize;
        if (input.get(size - 1) != Frame.END) {
            return new Rejected("dropped.framing");
        }
        if (octets[start + length] != Frame.checksum(octets, start, length)) {
            return new Rejected("dropped.checksum");
        }
        int address = (int) LittleEndian.get(octets, start + 1, addressSize);
        byte[] userData = Arrays.copyOfRange(octets, start + 1 + addressSize, start + length);
        return new Whole(new Frame(input.get(headerSize), address, userData), size);
    }
}
