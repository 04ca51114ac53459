package io.hotbay.core.storage;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Values in stored formats. They carry their type, so that they can be read whatever the SCL file has become. Numbers are
 * big-endian, and text is as {@link DataOutput#writeUTF} gives it.
 *
 * <pre>
 * leaf:       | type: 1 | number or IEEE 754 double: 8 |   or   | type: 1 | length: 2 | text or octets |
 * structure:  | 0x80 | fields: 4 | for each, its name as text and its value |
 * array:      | 0x81 | elements: 4 | for each, its value |
 * </pre>
 */
public final class ValueCodec {
    /** A type's place here is its code on the disk: only ever append. */
    private static final List<BasicType> CODES = Stream.of(
                    "BOOLEAN INT8 INT16 INT24 INT32 INT64 INT8U INT16U INT24U INT32U FLOAT32 FLOAT64 DBPOS TCMD",
                    "QUALITY CHECK TRG_OPS OPT_FLDS SV_OPT_FLDS LOG_OPT_FLDS TIMESTAMP ENTRY_TIME OCTET6 ENTRY_ID",
                    "OCTET16 OCTET64 CURRENCY VIS_STRING32 VIS_STRING64 VIS_STRING65 VIS_STRING129 VIS_STRING255",
                    "UNICODE255")
            .flatMap(names -> Arrays.stream(names.split(" ", -1)))
            .map(BasicType::valueOf)
            .toList();

    private static final int STRUCTURE = 0x80;
    private static final int ARRAY = 0x81;
    private static final int MAX_DEPTH = 64;

    /** A value that has been read; its type has no enumerations, triggers or data classes. */
    public record Typed(DataType type, Values values) {}

    private ValueCodec() {}

    /** Writes the value of {@code type} that starts at {@code index}. */
    public static void write(DataOutput out, DataType type, Values values, int index) throws IOException {
        if (type instanceof Structure structure) {
            out.writeByte(STRUCTURE);
            out.writeInt(structure.fields().size());
            for (Structure.Field field : structure.fields()) {
                out.writeUTF(field.name());
                write(out, field.type(), values, index + field.offset());
            }
        } else if (type instanceof ArrayOf array) {
            out.writeByte(ARRAY);
            out.writeInt(array.count());
            for (int i = 0; i < array.count(); i++) {
                write(out, array.element(), values, index + i * array.element().leafCount());
            }
        } else {
            BasicType basic = ((Leaf) type).basic();
            out.writeByte(CODES.indexOf(basic));
            switch (basic.kind()) {
                case VISIBLE, UNICODE -> out.writeUTF(values.text(index));
                case OCTETS -> {
                    out.writeShort(values.octets(index).length);
                    out.write(values.octets(index));
                }
                default -> out.writeLong(values.number(index));
            }
        }
    }

    public static Typed read(DataInput in) throws IOException {
        List<Values> leaves = new ArrayList<>();
        DataType type = read(in, leaves, 0);
        if (type.leafCount() != leaves.size()) {
            throw damaged();
        }
        Values values = new Values(leaves.size());
        for (int i = 0; i < leaves.size(); i++) {
            values.set(i, leaves.get(i), 0, 1);
        }
        return new Typed(type, values);
    }

    private static DataType read(DataInput in, List<Values> leaves, int depth) throws IOException {
        int code = in.readUnsignedByte();
        if (code < CODES.size()) {
            leaves.add(readLeaf(in, CODES.get(code)));
            return Leaf.of(CODES.get(code));
        }
        int count = in.readInt();
        if (depth == MAX_DEPTH || count < 1 || (code != STRUCTURE && code != ARRAY)) {
            throw damaged();
        }
        if (code == ARRAY) {
            DataType element = read(in, leaves, depth + 1);
            for (int i = 1; i < count; i++) {
                if (read(in, leaves, depth + 1).leafCount() != element.leafCount()) {
                    throw damaged();
                }
            }
            return new ArrayOf(element, count);
        }
        Map<String, DataType> fields = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            fields.put(in.readUTF(), read(in, leaves, depth + 1));
        }
        return new Structure("", fields);
    }

    private static Values readLeaf(DataInput in, BasicType basic) throws IOException {
        Values value = new Values(1);
        switch (basic.kind()) {
            case VISIBLE, UNICODE -> value.setText(0, in.readUTF());
            case OCTETS -> {
                byte[] octets = new byte[in.readUnsignedShort()];
                in.readFully(octets);
                value.setOctets(0, octets);
            }
            default -> value.setNumber(0, in.readLong());
        }
        return value;
    }

    /** Reads a functional constraint that was written as text. */
    public static Fc readFc(DataInput in) throws IOException {
        Fc fc = Fc.named(in.readUTF());
        if (fc == null) {
            throw damaged();
        }
        return fc;
    }

    private static IOException damaged() {
        return new IOException("it is damaged");
    }
}
