package io.hotbay.telecontrol.asdu;

import java.time.ZoneId;

/**
 * What both ends have agreed on (IEC 60870-5-101, clause 8). Sizes are in octets. Immutable.
 *
 * @param causeSize 2 if the originator address follows the cause
 * @param maxLength of an ASDU
 * @param zone of time tags
 */
public record Profile(int causeSize, int commonAddressSize, int objectAddressSize, int maxLength, ZoneId zone) {
    /** Returns the size of the data unit identifier. */
    public int headerSize() {
        return 2 + causeSize + commonAddressSize;
    }

    /** Returns the common address that means every station. */
    public int globalAddress() {
        return (1 << (Byte.SIZE * commonAddressSize)) - 1;
    }

    public int maxObjectAddress() {
        return (1 << (Byte.SIZE * objectAddressSize)) - 1;
    }
}
