package io.hotbay.bus;

import io.hotbay.spi.protocol.Counter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The streams that are heard but not subscribed. When it is full, the one heard longest ago makes room. For the slot's
 * thread only; it allocates only until it is full.
 */
final class Strangers {
    private static final int CAPACITY = 128;
    private static final int LONGEST_ID = 129;

    /** One stream. */
    static final class Entry {
        final byte[] id = new byte[LONGEST_ID];
        int idLength;
        long destination;
        int appId;
        long messages;
        long heardNs;
        private int hash;
    }

    private final List<Entry> entries = new ArrayList<>();
    private final Counter forgotten;

    Strangers(Counter forgotten) {
        this.forgotten = forgotten;
    }

    /** Notes a message whose reader stands on its identifier. */
    void note(Envelope envelope, long heardNs) {
        byte[] frame = envelope.reader().array();
        int offset = envelope.reader().offset();
        int length = Math.min(envelope.reader().length(), LONGEST_ID);
        int hash = StreamIndex.hash(frame, offset, length);
        int oldest = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.hash == hash
                    && entry.destination == envelope.destination()
                    && entry.appId == envelope.appId()
                    && Arrays.equals(entry.id, 0, entry.idLength, frame, offset, offset + length)) {
                entry.messages++;
                entry.heardNs = heardNs;
                return;
            }
            oldest = entry.heardNs < entries.get(oldest).heardNs ? i : oldest;
        }
        if (entries.size() < CAPACITY) {
            oldest = entries.size();
            entries.add(new Entry());
        } else {
            forgotten.increment();
        }
        Entry entry = entries.get(oldest);
        System.arraycopy(frame, offset, entry.id, 0, length);
        entry.idLength = length;
        entry.hash = hash;
        entry.destination = envelope.destination();
        entry.appId = envelope.appId();
        entry.messages = 1;
        entry.heardNs = heardNs;
    }

    List<Entry> entries() {
        return entries;
    }
}
