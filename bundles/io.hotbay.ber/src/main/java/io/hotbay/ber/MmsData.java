package io.hotbay.ber;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import java.util.List;

/**
 * The codec between model values and MMS Data (ISO 9506-2 §14.4, mapped by IEC 61850-8-1 §8.1), which GOOSE shares.
 * It keeps no state, and allocates only for text or octets that differ from those already held.
 */
public final class MmsData {
    public static final int ARRAY = 0xa1;
    public static final int STRUCTURE = 0xa2;
    public static final int BOOLEAN = 0x83;
    public static final int BIT_STRING = 0x84;
    public static final int INTEGER = 0x85;
    public static final int UNSIGNED = 0x86;
    public static final int FLOATING_POINT = 0x87;
    public static final int OCTET_STRING = 0x89;
    public static final int VISIBLE_STRING = 0x8a;
    public static final int BINARY_TIME = 0x8c;
    public static final int MMS_STRING = 0x90;
    public static final int UTC_TIME = 0x91;

    private static final int SINGLE_EXPONENT_BITS = 8;
    private static final int DOUBLE_EXPONENT_BITS = 11;
    private static final int BINARY_TIME_OCTETS = 6;
    private static final long MS_PER_DAY = 86_400_000;
    private static final long MS_FROM_1970_TO_1984 = 5113 * MS_PER_DAY;

    private MmsData() {}

    /** Returns the tag of the Data that carries a basic type. */
    public static int tagOf(BasicType basic) {
        return switch (basic.kind()) {
            case BOOLEAN -> BOOLEAN;
            case SIGNED -> INTEGER;
            case UNSIGNED -> UNSIGNED;
            case FLOAT -> FLOATING_POINT;
            case CODE, FLAGS -> BIT_STRING;
            case TIMESTAMP -> UTC_TIME;
            case ENTRY_TIME -> BINARY_TIME;
            case OCTETS -> OCTET_STRING;
            case VISIBLE -> VISIBLE_STRING;
            case UNICODE -> MMS_STRING;
        };
    }

    /** Returns whether an octet string always has its full size, as an address or an entry's identity has. */
    public static boolean hasFixedLength(BasicType basic) {
        return basic == BasicType.OCTET6 || basic == BasicType.ENTRY_ID;
    }

    /** Returns the most octets that {@link #write} can produce for a type. */
    public static int maxSize(DataType type) {
        if (type instanceof Structure structure) {
            int content = 0;
            for (Structure.Field field : structure.fields()) {
                content += maxSize(field.type());
            }
            return BerWriter.sizeOf(STRUCTURE, content);
        }
        if (type instanceof ArrayOf array) {
            return BerWriter.sizeOf(ARRAY, array.count() * maxSize(array.element()));
        }
        BasicType basic = ((Leaf) type).basic();
        int content = switch (basic.kind()) {
            case BOOLEAN -> 1;
            case SIGNED, UNSIGNED -> BerWriter.integerSize(basic.max());
            case FLOAT, CODE, FLAGS -> 1 + (basic.size() + 7) / Byte.SIZE;
            case TIMESTAMP, ENTRY_TIME -> basic.size() / Byte.SIZE;
            case OCTETS, VISIBLE -> basic.size();
            case UNICODE -> 4 * basic.size();
        };
        return BerWriter.sizeOf(tagOf(basic), content);
    }

    /** Writes one Data of {@code type}, whose leaves are in {@code values} from {@code index} on. */
    public static void write(BerWriter out, DataType type, Values values, int index) {
        if (type instanceof Leaf leaf) {
            writeLeaf(out, leaf.basic(), values, index);
        } else if (type instanceof Structure structure) {
            out.begin(STRUCTURE);
            List<Structure.Field> fields = structure.fields();
            for (int i = 0; i < fields.size(); i++) {
                write(out, fields.get(i).type(), values, index + fields.get(i).offset());
            }
            out.end();
        } else {
            ArrayOf array = (ArrayOf) type;
            out.begin(ARRAY);
            for (int i = 0; i < array.count(); i++) {
                write(out, array.element(), values, index + i * array.element().leafCount());
            }
            out.end();
        }
    }

    /**
     * Reads the reader's next element as one Data of {@code type}, into {@code values} from {@code index} on. Whatever
     * the fit, the reader then stands after that element; unless it is {@link Fit#OK}, some leaves may have been stored
     * and others not. If there is no next element the fit is {@link Fit#WRONG_TYPE}. An enumeration's literals are not
     * checked.
     *
     * @throws BerException if the encoding is broken
     */
    public static Fit read(BerReader in, DataType type, Values values, int index) throws BerException {
        if (!in.hasNext()) {
            return Fit.WRONG_TYPE;
        }
        int tag = in.next();
        if (type instanceof Leaf leaf) {
            return tag == tagOf(leaf.basic()) ? readLeaf(in, leaf.basic(), values, index) : Fit.WRONG_TYPE;
        }
        if (tag != (type instanceof Structure ? STRUCTURE : ARRAY)) {
            return Fit.WRONG_TYPE;
        }
        in.enter();
        Fit fit = Fit.OK;
        if (type instanceof Structure structure) {
            List<Structure.Field> fields = structure.fields();
            for (int i = 0; i < fields.size() && fit == Fit.OK; i++) {
                fit = read(
                        in, fields.get(i).type(), values, index + fields.get(i).offset());
            }
        } else {
            ArrayOf array = (ArrayOf) type;
            for (int i = 0; i < array.count() && fit == Fit.OK; i++) {
                fit = read(
                        in, array.element(), values, index + i * array.element().leafCount());
            }
        }
        boolean surplus = fit == Fit.OK && in.hasNext();
        in.leave();
        return surplus ? Fit.WRONG_TYPE : fit;
    }

    private static void writeLeaf(BerWriter out, BasicType basic, Values values, int index) {
        int tag = tagOf(basic);
        long number = values.number(index);
        switch (basic.kind()) {
            case BOOLEAN -> out.bool(tag, number != 0);
            case SIGNED, UNSIGNED -> out.integer(tag, number);
            case FLOAT -> {
                if (basic == BasicType.FLOAT32) {
                    out.header(tag, 1 + Float.BYTES).raw(SINGLE_EXPONENT_BITS, 1);
                    out.raw(Float.floatToIntBits((float) values.real(index)), Float.BYTES);
                } else {
                    out.header(tag, 1 + Double.BYTES).raw(DOUBLE_EXPONENT_BITS, 1);
                    out.raw(Double.doubleToLongBits(values.real(index)), Double.BYTES);
                }
            }
            case CODE -> out.bits(tag, reverse(number, basic.size()), basic.size());
            case FLAGS -> out.bits(tag, number, basic.size());
            case TIMESTAMP -> out.fixed(tag, number, Long.BYTES);
            case ENTRY_TIME -> {
                long ms = Math.max(number - MS_FROM_1970_TO_1984, 0);
                out.fixed(tag, (ms % MS_PER_DAY) << 16 | Math.min(ms / MS_PER_DAY, 0xffff), BINARY_TIME_OCTETS);
            }
            case OCTETS -> {
                byte[] octets = values.octets(index);
                int size = Math.max(octets.length, hasFixedLength(basic) ? basic.size() : 0);
                out.header(tag, size).raw(octets).raw(0, size - octets.length);
            }
            case VISIBLE, UNICODE -> out.text(tag, values.text(index));
        }
    }

    private static Fit readLeaf(BerReader in, BasicType basic, Values values, int index) throws BerException {
        return switch (basic.kind()) {
            case BOOLEAN -> store(values, index, in.bool() ? 1 : 0);
            case SIGNED, UNSIGNED -> readInteger(in, basic, values, index);
            case FLOAT -> readReal(in, basic, values, index);
            case CODE, FLAGS -> readBits(in, basic, values, index);
            case TIMESTAMP -> {
                if (in.length() != Long.BYTES) {
                    throw BerException.BAD_CONTENT;
                }
                yield store(values, index, in.unsigned());
            }
            case ENTRY_TIME -> readEntryTime(in, values, index);
            case OCTETS -> readOctets(in, basic, values, index);
            case VISIBLE, UNICODE -> readText(in, basic, values, index);
        };
    }

    private static Fit readInteger(BerReader in, BasicType basic, Values values, int index) throws BerException {
        boolean signed = basic.kind() == BasicType.Kind.SIGNED;
        if (!in.fitsLong() || (!signed && in.length() > Long.BYTES && in.integer() < 0)) {
            return Fit.BAD_VALUE;
        }
        long number = signed ? in.integer() : in.unsigned();
        return number < basic.min() || number > basic.max() ? Fit.BAD_VALUE : store(values, index, number);
    }

    private static Fit readReal(BerReader in, BasicType basic, Values values, int index) {
        boolean single = basic == BasicType.FLOAT32;
        if (in.length() != 1 + basic.size() / Byte.SIZE
                || in.array()[in.offset()] != (single ? SINGLE_EXPONENT_BITS : DOUBLE_EXPONENT_BITS)) {
            return Fit.WRONG_TYPE;
        }
        long bits = 0;
        for (int i = 1; i < in.length(); i++) {
            bits = bits << Byte.SIZE | (in.array()[in.offset() + i] & 0xff);
        }
        values.setReal(index, single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits));
        return Fit.OK;
    }

    /** Peers pad and trim bit strings freely, but a position and a quality must never pass for each other. */
    private static Fit readBits(BerReader in, BasicType basic, Values values, int index) throws BerException {
        int count = in.bitCount();
        long bits = in.bits(basic.size());
        if (basic.kind() == BasicType.Kind.CODE) {
            return count < basic.size() || count > Byte.SIZE
                    ? Fit.WRONG_TYPE
                    : store(values, index, reverse(bits, basic.size()));
        }
        return basic == BasicType.QUALITY && count <= Byte.SIZE ? Fit.WRONG_TYPE : store(values, index, bits);
    }

    private static Fit readEntryTime(BerReader in, Values values, int index) throws BerException {
        if (in.length() != BINARY_TIME_OCTETS) {
            return Fit.WRONG_TYPE;
        }
        long packed = in.unsigned();
        if (packed >> 16 >= MS_PER_DAY) {
            return Fit.BAD_VALUE;
        }
        long epochMs = MS_FROM_1970_TO_1984 + (packed & 0xffff) * MS_PER_DAY + (packed >> 16);
        return store(values, index, packed == 0 ? 0 : epochMs);
    }

    private static Fit readOctets(BerReader in, BasicType basic, Values values, int index) {
        if (in.length() > basic.size()) {
            return Fit.BAD_VALUE;
        }
        if (!in.contentEquals(values.octets(index))) {
            values.setOctets(index, in.octets());
        }
        return Fit.OK;
    }

    private static Fit readText(BerReader in, BasicType basic, Values values, int index) {
        int characters = 0;
        for (int i = 0; i < in.length(); i++) {
            byte octet = in.array()[in.offset() + i];
            if (basic.kind() == BasicType.Kind.VISIBLE && (octet < ' ' || octet > '~')) {
                return Fit.BAD_VALUE;
            }
            characters += (octet & 0xc0) == 0x80 ? 0 : 1;
        }
        if (characters > basic.size()) {
            return Fit.BAD_VALUE;
        }
        if (!in.contentEquals(values.text(index))) {
            String text = in.text();
            if (!in.contentEquals(text)) {
                return Fit.BAD_VALUE;
            }
            values.setText(index, text);
        }
        return Fit.OK;
    }

    private static Fit store(Values values, int index, long number) {
        values.setNumber(index, number);
        return Fit.OK;
    }

    private static long reverse(long bits, int count) {
        return Long.reverse(bits) >>> (Long.SIZE - count);
    }
}
