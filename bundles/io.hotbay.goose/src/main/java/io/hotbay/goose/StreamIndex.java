package io.hotbay.goose;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a subscribed stream by the octets of its gocbRef, in constant time and without allocation. Stations give
 * several blocks one address and APPID, so nothing else will do. Immutable.
 */
final class StreamIndex {
    private final List<Inbound> streams;
    private final @Nullable Inbound[] table;

    StreamIndex(Collection<Inbound> streams) {
        this.streams = List.copyOf(streams);
        table = new Inbound[4 * Integer.highestOneBit(streams.size() + 1)];
        for (Inbound inbound : streams) {
            byte[] reference = inbound.stream.gocbRef;
            table[placeOf(reference, 0, reference.length)] = inbound;
        }
    }

    List<Inbound> streams() {
        return streams;
    }

    @Nullable
    Inbound find(byte[] array, int offset, int length) {
        return table[placeOf(array, offset, length)];
    }

    private int placeOf(byte[] array, int offset, int length) {
        for (int place = hash(array, offset, length); ; place++) {
            Inbound found = table[place & (table.length - 1)];
            if (found == null
                    || Arrays.equals(
                            array, offset, offset + length, found.stream.gocbRef, 0, found.stream.gocbRef.length)) {
                return place & (table.length - 1);
            }
        }
    }

    static int hash(byte[] array, int offset, int length) {
        int hash = 0;
        for (int i = offset; i < offset + length; i++) {
            hash = (hash ^ array[i]) * 0x01000193;
        }
        return hash ^ (hash >>> 16);
    }
}
