package io.hotbay.core.report;

import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of one report control block, which are leaves of the model so that clients read them like any other.
 * One that the block's form lacks reads as zero and ignores what is put. Guarded by the service's lock.
 */
final class Fields {
    static final String ID = "RptID";
    static final String ENABLED = "RptEna";
    static final String RESERVED = "Resv";
    static final String DATA_SET = "DatSet";
    static final String REVISION = "ConfRev";
    static final String OPTIONS = "OptFlds";
    static final String BUFFER_TIME = "BufTm";
    static final String SEQUENCE_NUMBER = "SqNum";
    static final String TRIGGERS = "TrgOps";
    static final String PERIOD = "IntgPd";
    static final String INTERROGATE = "GI";
    static final String PURGE = "PurgeBuf";
    static final String ENTRY_ID = "EntryID";
    static final String ENTRY_TIME = "TimeofEntry";
    static final String RESERVED_SECONDS = "ResvTms";
    static final String OWNER = "Owner";

    private final Store store;
    private final Variable block;

    Fields(Store store, Variable block) {
        this.store = store;
        this.block = block;
    }

    boolean has(String name) {
        return leaf(name) >= 0;
    }

    long number(String name) {
        int leaf = leaf(name);
        return leaf < 0 ? 0 : store.number(leaf);
    }

    String text(String name) {
        return read(name).text(0);
    }

    Values read(String name) {
        Values value = new Values(1);
        store.read(Objects.requireNonNull(block.child(name), name), value, 0);
        return value;
    }

    void put(String name, Values value) {
        int leaf = leaf(name);
        if (leaf >= 0) {
            Transaction.begin().put(store, leaf, value, 0, 1).end();
        }
    }

    void put(String name, long number) {
        put(name, Values.ofNumber(number));
    }

    void put(String name, String text) {
        Values value = new Values(1);
        value.setText(0, text);
        put(name, value);
    }

    void put(String name, byte[] octets) {
        Values value = new Values(1);
        value.setOctets(0, octets);
        put(name, value);
    }

    /** Shows an entry, or none, in {@code EntryID} and {@code TimeofEntry}. */
    void show(@Nullable Entry entry) {
        if (has(ENTRY_ID)) {
            Transaction.atomically(() -> {
                long id = entry == null ? 0 : entry.id();
                put(ENTRY_ID, ByteBuffer.allocate(Long.BYTES).putLong(id).array());
                put(ENTRY_TIME, entry == null ? 0 : entry.timeMs());
            });
        }
    }

    private int leaf(String name) {
        Structure.Field field = ((Structure) block.type()).field(name);
        return field == null ? -1 : block.firstLeaf() + field.offset();
    }
}
