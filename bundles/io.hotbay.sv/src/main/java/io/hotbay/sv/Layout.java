package io.hotbay.sv;

import io.hotbay.ber.BerWriter;
import io.hotbay.bus.Envelope;
import io.hotbay.bus.Padded;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The leaves of a data set as the sample field of an ASDU holds them: one after the other, each at a fixed width and
 * with no tag (IEC 61850-9-2, Table 14). A quality's first bit is the lowest of its four octets. Immutable.
 */
final class Layout {
    private final Leaf[] leaves;
    private final int[] members;
    private final int[] widths;
    private final long[] masks;
    private final int size;
    /** Whether it is all INT32 and Quality, as nearly every stream is. */
    private final boolean wholeWords;

    Layout(List<? extends DataType> types) {
        leaves = types.stream()
                .flatMap(type -> IntStream.range(0, type.leafCount()).mapToObj(type::leafAt))
                .toArray(Leaf[]::new);
        members = IntStream.range(0, types.size())
                .flatMap(member ->
                        IntStream.range(0, types.get(member).leafCount()).map(leaf -> member))
                .toArray();
        widths = Arrays.stream(leaves).mapToInt(SampledValueBlock::widthOf).toArray();
        size = Arrays.stream(widths).sum();
        wholeWords = Arrays.stream(leaves)
                .allMatch(leaf -> leaf.basic() == BasicType.INT32 || leaf.basic() == BasicType.QUALITY);
        masks = Arrays.stream(leaves)
                .mapToLong(leaf -> leaf.basic() == BasicType.QUALITY ? BasicType.QUALITY.max() : -1)
                .toArray();
    }

    int leafCount() {
        return leaves.length;
    }

    /** Returns the octets of one sample. */
    int size() {
        return size;
    }

    /** Writes one sample, and returns how many strings had to be cut. */
    int write(BerWriter out, Values values) {
        int cut = 0;
        for (int i = 0; i < leaves.length; i++) {
            BasicType basic = leaves[i].basic();
            if (basic == BasicType.FLOAT32) {
                out.raw(Float.floatToIntBits((float) values.real(i)), Float.BYTES);
            } else if (!Padded.applies(basic)) {
                out.raw(values.number(i), widths[i]);
            } else if (!Padded.write(out, leaves[i], values, i)) {
                cut++;
            }
        }
        return cut;
    }

    /** Reads one sample, and returns the member that has a value which its type cannot hold, or -1. */
    int read(byte[] frame, int offset, Values into) {
        if (wholeWords) {
            for (int i = 0; i < masks.length; i++) {
                into.setNumber(i, (int) Envelope.number(frame, offset + i * Integer.BYTES, Integer.BYTES) & masks[i]);
            }
            return -1;
        }
        int at = offset;
        for (int i = 0; i < leaves.length; i++) {
            boolean fits = Padded.applies(leaves[i].basic())
                    ? Padded.read(frame, at, widths[i], leaves[i], into, i)
                    : store(Envelope.number(frame, at, widths[i]), i, into);
            if (!fits) {
                return members[i];
            }
            at += widths[i];
        }
        return -1;
    }

    private boolean store(long bits, int index, Values into) {
        BasicType basic = leaves[index].basic();
        int unused = Long.SIZE - widths[index] * Byte.SIZE;
        long number = switch (basic.kind()) {
            case BOOLEAN -> bits != 0 ? 1 : 0;
            case SIGNED -> bits << unused >> unused;
            case FLOAT -> basic == BasicType.FLOAT32 ? Double.doubleToLongBits(Float.intBitsToFloat((int) bits)) : bits;
            // The light edition adds a bit for derived values, which the model lacks.
            case FLAGS -> bits & basic.max();
            default -> bits;
        };
        into.setNumber(index, number);
        return basic.kind() == BasicType.Kind.FLOAT || (number >= basic.min() && number <= basic.max());
    }
}
