package io.hotbay.telecontrol.asdu;

/** Numbers with their least significant octet first, as all of IEC 60870-5 has them. */
public final class LittleEndian {
    private LittleEndian() {}

    /** Returns the unsigned number in {@code size} octets. */
    public static long get(byte[] octets, int offset, int size) {
        long number = 0;
        for (int i = size - 1; i >= 0; i--) {
            number = number << Byte.SIZE | (octets[offset + i] & 0xff);
        }
        return number;
    }

    /** Writes the low {@code size} octets of a number, and returns the offset after them. */
    public static int put(byte[] octets, int offset, int size, long number) {
        for (int i = 0; i < size; i++) {
            octets[offset + i] = (byte) (number >>> (Byte.SIZE * i));
        }
        return offset + size;
    }
}
