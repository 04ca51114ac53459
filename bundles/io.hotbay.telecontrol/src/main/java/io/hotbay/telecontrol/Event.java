package io.hotbay.telecontrol;

import java.nio.ByteBuffer;

/**
 * A change that waits to be sent. It names its point by identity, so it outlives a change of the point list.
 *
 * @param number rises with each event of a station, and is negative if the event is from before a restart
 * @param timestamp in the form of {@link UtcTime}
 * @param substitutedTime whether that is not the time of a change in the process
 */
record Event(
        long identity, long number, long elements, long timestamp, int cause, boolean tagged, boolean substitutedTime) {
    static final int SIZE = 4 * Long.BYTES + 3;

    static Event of(byte[] octets) {
        ByteBuffer in = ByteBuffer.wrap(octets);
        return new Event(
                in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.get(), in.get() != 0, in.get() != 0);
    }

    Event withElements(long other) {
        return new Event(identity, number, other, timestamp, cause, tagged, substitutedTime);
    }

    Event restored(long negativeNumber, long other) {
        return new Event(identity, negativeNumber, other, timestamp, cause, tagged, substitutedTime);
    }

    /** Returns the form in which a slot keeps it. */
    byte[] octets() {
        return ByteBuffer.allocate(SIZE)
                .putLong(identity)
                .putLong(number)
                .putLong(elements)
                .putLong(timestamp)
                .put((byte) cause)
                .put((byte) (tagged ? 1 : 0))
                .put((byte) (substitutedTime ? 1 : 0))
                .array();
    }
}
