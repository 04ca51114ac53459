package io.hotbay.core.report;

import io.hotbay.core.storage.ValueCodec;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The records of an IED's report ledger, and what they add up to. An entry that several blocks share is written once.
 * For one thread.
 *
 * <pre>
 * record:   | last id: 8 | count: 4 | entry ... | count: 4 | block ... |
 * entry:    | id: 8 | time in ms: 8 | follows a loss: 1 | count: 4 | item ... |
 * item:     | member: 4 | reasons: 1 | count: 4 | leaf ... |
 * leaf:     | 0: 1 | number: 8 |   or   | 1: 1 | text |   or   | 2: 1 | length: 2 | octets |
 * block:    | reference: text | has a heading: 1 | heading | owes an overflow: 1 | last dropped id: 8 | oldest id: 8 |
 *           | count: 4 | id of an added entry: 8 ... |
 * heading:  | setup in the SCL | present setup | shape of the data set: 8 |
 * </pre>
 */
final class ReportRecords {
    private static final int NUMBER = 0;
    private static final int TEXT = 1;
    private static final int OCTETS = 2;

    /** What seldom changes in a block. */
    record Heading(Setup configured, Setup present, long shape) {}

    /**
     * What is to be written of a block.
     *
     * @param heading null if it is as before
     * @param oldestId entries before this one are gone
     */
    record Change(
            String reference,
            @Nullable Heading heading,
            boolean owesOverflow,
            long droppedId,
            long oldestId,
            List<Entry> added) {}

    /** A block as it has been read. */
    record Block(Heading heading, boolean owesOverflow, long droppedId, Deque<Loose> entries) {}

    /** An entry whose items have not yet been given their variables. */
    record Loose(long id, long timeMs, boolean followsLoss, List<LooseItem> items) {}

    private record LooseItem(int member, int reasons, Values values) {}

    final Map<String, Block> blocks = new LinkedHashMap<>();
    long lastId;
    private final Map<Long, Entry> bound = new HashMap<>();

    static void write(DataOutput out, long lastId, List<Change> changes) throws IOException {
        Map<Long, Entry> entries = new LinkedHashMap<>();
        changes.forEach(change -> change.added.forEach(entry -> entries.put(entry.id(), entry)));
        out.writeLong(lastId);
        out.writeInt(entries.size());
        for (Entry entry : entries.values()) {
            write(out, entry);
        }
        out.writeInt(changes.size());
        for (Change change : changes) {
            out.writeUTF(change.reference);
            Heading heading = change.heading;
            out.writeBoolean(heading != null);
            if (heading != null) {
                heading.configured.write(out);
                heading.present.write(out);
                out.writeLong(heading.shape);
            }
            out.writeBoolean(change.owesOverflow);
            out.writeLong(change.droppedId);
            out.writeLong(change.oldestId);
            out.writeInt(change.added.size());
            for (Entry entry : change.added) {
                out.writeLong(entry.id());
            }
        }
    }

    private static void write(DataOutput out, Entry entry) throws IOException {
        out.writeLong(entry.id());
        out.writeLong(entry.timeMs());
        out.writeBoolean(entry.followsLoss());
        out.writeInt(entry.items().size());
        for (Report.Item item : entry.items()) {
            out.writeInt(item.member());
            out.writeByte(item.reasons());
            out.writeInt(item.variable().leafCount());
            for (int leaf = 0; leaf < item.variable().leafCount(); leaf++) {
                writeLeaf(out, item.values(), item.offset() + leaf);
            }
        }
    }

    private static void writeLeaf(DataOutput out, Values values, int index) throws IOException {
        if (!values.text(index).isEmpty()) {
            out.writeByte(TEXT);
            out.writeUTF(values.text(index));
        } else if (values.octets(index).length > 0) {
            out.writeByte(OCTETS);
            out.writeShort(values.octets(index).length);
            out.write(values.octets(index));
        } else {
            out.writeByte(NUMBER);
            out.writeLong(values.number(index));
        }
    }

    /** Adds one record to what has been read. */
    void read(DataInput in) throws IOException {
        lastId = in.readLong();
        Map<Long, Loose> entries = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            Loose entry = new Loose(in.readLong(), in.readLong(), in.readBoolean(), readItems(in));
            entries.put(entry.id, entry);
        }
        for (int left = in.readInt(); left > 0; left--) {
            readBlock(in, entries);
        }
    }

    private void readBlock(DataInput in, Map<Long, Loose> entries) throws IOException {
        String reference = in.readUTF();
        Block before = blocks.get(reference);
        Heading heading =
                in.readBoolean() ? new Heading(Setup.read(in), Setup.read(in), in.readLong()) : present(before).heading;
        Block block = new Block(
                heading, in.readBoolean(), in.readLong(), before == null ? new ArrayDeque<>() : before.entries);
        blocks.put(reference, block);
        long oldestId = in.readLong();
        while (!block.entries.isEmpty() && block.entries.element().id < oldestId) {
            block.entries.remove();
        }
        for (int left = in.readInt(); left > 0; left--) {
            block.entries.add(present(entries.get(in.readLong())));
        }
    }

    private static <T> T present(@Nullable T found) throws IOException {
        if (found == null) {
            throw new IOException("it is damaged");
        }
        return found;
    }

    private static List<LooseItem> readItems(DataInput in) throws IOException {
        List<LooseItem> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(new LooseItem(in.readInt(), in.readUnsignedByte(), readLeaves(in)));
        }
        return items;
    }

    /** It grows with what is really there, so a wrong count takes no memory. */
    private static Values readLeaves(DataInput in) throws IOException {
        int count = Math.max(0, in.readInt());
        Values values = new Values(Math.min(count, Byte.MAX_VALUE));
        for (int index = 0; index < count; index++) {
            if (index == values.size()) {
                Values grown = new Values(Math.min(count, 2 * index));
                grown.set(0, values, 0, index);
                values = grown;
            }
            switch (in.readUnsignedByte()) {
                case NUMBER -> values.setNumber(index, in.readLong());
                case TEXT -> values.setText(index, in.readUTF());
                case OCTETS -> {
                    byte[] octets = new byte[in.readUnsignedShort()];
                    in.readFully(octets);
                    values.setOctets(index, octets);
                }
                default -> throw new IOException("it is damaged");
            }
        }
        return values;
    }

    /** Returns a block's entries as those of a data set, or null if one does not fit it. */
    @Nullable
    List<Entry> entriesOf(Block block, DataSet dataSet) {
        List<Entry> entries = new ArrayList<>();
        for (Loose loose : block.entries) {
            Entry entry = bound.computeIfAbsent(loose.id, id -> bind(loose, dataSet));
            if (entry == null) {
                return null;
            }
            entries.add(entry);
        }
        return entries;
    }

    private static @Nullable Entry bind(Loose loose, DataSet dataSet) {
        List<Report.Item> items = new ArrayList<>();
        int valueCount = 0;
        for (LooseItem item : loose.items) {
            boolean known = item.member >= 0 && item.member < dataSet.members().size();
            Variable variable = known ? dataSet.members().get(item.member).variable() : null;
            if (variable == null || variable.leafCount() != item.values.size()) {
                return null;
            }
            items.add(new Report.Item(item.member, variable, item.reasons, item.values, 0));
            valueCount += variable.leafCount();
        }
        return new Entry(loose.id, loose.timeMs, List.copyOf(items), loose.followsLoss, valueCount);
    }

    /** Returns a digest of a data set's name, members and their types: while it holds, stored entries mean the same. */
    static long shapeOf(DataSet dataSet) {
        ByteArrayOutputStream octets = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(octets);
        try {
            out.writeUTF(dataSet.reference());
            for (DataSet.Member member : dataSet.members()) {
                out.writeUTF(member.reference());
                out.writeUTF(member.fc().name());
                Variable variable = member.variable();
                if (variable != null) {
                    ValueCodec.write(out, variable.type(), new Values(variable.leafCount()), 0);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        UUID digest = UUID.nameUUIDFromBytes(octets.toByteArray());
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }
}
