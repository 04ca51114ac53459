package io.hotbay.mms.service;

import io.hotbay.ber.BerReader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one client's recent read requests have come to, by their octets. A client that polls repeats its requests, and
 * finding their names costs more than reading the values. Each request has one place, which a later one may take. For
 * the slot's thread.
 */
final class RecentReads {
    private static final int PLACES = 128;
    private static final int LONGEST_REQUEST = 256;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Known(byte[] request, Service.Job job) {}

    private final @Nullable Known[] places = new Known[PLACES];

    /** Returns the job of the reader's current element, or null. */
    Service.@Nullable Job find(BerReader in) {
        Known known = in.length() > LONGEST_REQUEST ? null : places[placeOf(in.array(), in.offset(), in.length())];
        return known != null && in.contentEquals(known.request) ? known.job : null;
    }

    /** Keeps a job, which must hold no state and depend on nothing that changes. */
    void keep(byte[] data, int offset, int length, Service.Job job) {
        if (length <= LONGEST_REQUEST) {
            places[placeOf(data, offset, length)] = new Known(Arrays.copyOfRange(data, offset, offset + length), job);
        }
    }

    private static int placeOf(byte[] data, int offset, int length) {
        int hash = 0;
        for (int at = offset; at < offset + length; at++) {
            hash = 31 * hash + data[at];
        }
        return Math.floorMod(hash ^ hash >>> 7, PLACES);
    }
}
