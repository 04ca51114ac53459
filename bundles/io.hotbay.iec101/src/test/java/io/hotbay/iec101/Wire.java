package io.hotbay.iec101;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A line that drops, corrupts, adds and delays octets, in one frame of three. */
final class Wire implements UnaryOperator<byte[]> {
    private final Random random;
    private byte[] delayed = {};

    Wire(long seed) {
        random = new Random(seed);
    }

    /** Damages a frame in one place: two errors could cancel in the checksum, where parity is absent. */
    @Override
    public byte[] apply(byte[] frame) {
        int place = random.nextInt(frame.length);
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        damaged.writeBytes(delayed);
        delayed = new byte[0];
        damaged.write(frame, 0, place);
        switch (random.nextInt(15)) {
            case 0 -> damaged.write(frame, place + 1, frame.length - place - 1);
            case 1 -> {
                damaged.write(frame[place] ^ (1 + random.nextInt(255)));
                damaged.write(frame, place + 1, frame.length - place - 1);
            }
            case 2 -> {
                damaged.write(new int[] {0x10, 0x68, 0x16, 0x00}[random.nextInt(4)]);
                damaged.write(frame, place, frame.length - place);
            }
            case 3 -> {
                // The rest is lost.
            }
            case 4 -> delayed = place == 0 ? delayed : Arrays.copyOfRange(frame, place, frame.length);
            default -> damaged.write(frame, place, frame.length - place);
        }
        return damaged.toByteArray();
    }
}
