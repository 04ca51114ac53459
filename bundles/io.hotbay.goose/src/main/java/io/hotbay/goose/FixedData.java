package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.Fit;
import io.hotbay.ber.MmsData;
import io.hotbay.bus.Padded;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;

/**
 * MMS Data in GOOSE's fixed-length encoding (IEC 61850-8-1, A.3): an integer has one octet more than its type, and
 * strings are padded. Everything else has one length anyway. It keeps no state.
 */
final class FixedData {
    private FixedData() {}

    /** Writes one Data, and returns how many strings were too long for their field. */
    static int write(BerWriter out, DataType type, Values values, int index) {
        int cut = 0;
        if (type instanceof Leaf leaf) {
            BasicType basic = leaf.basic();
            if (basic.isInteger()) {
                long number = values.number(index);
                int octets = basic.size() / Byte.SIZE;
                out.header(MmsData.tagOf(basic), 1 + octets)
                        .raw(number < 0 ? -1 : 0, 1)
                        .raw(number, octets);
            } else if (Padded.applies(basic)) {
                cut = Padded.write(out.header(MmsData.tagOf(basic), Padded.widthOf(leaf)), leaf, values, index) ? 0 : 1;
            } else {
                MmsData.write(out, type, values, index);
            }
            return cut;
        }
        out.begin(tagOf(type));
        for (int i = 0, at = index; i < countOf(type); i++) {
            cut += write(out, partOf(type, i), values, at);
            at += partOf(type, i).leafCount();
        }
        out.end();
        return cut;
    }

    /** Reads one Data as {@link MmsData#read} does, but takes the padding off its strings. */
    static Fit read(BerReader in, DataType type, Values values, int index) throws BerException {
        if (type instanceof Leaf leaf) {
            if (!Padded.applies(leaf.basic()) || !in.optional(MmsData.tagOf(leaf.basic()))) {
                return MmsData.read(in, type, values, index);
            }
            return Padded.read(in.array(), in.offset(), in.length(), leaf, values, index) ? Fit.OK : Fit.BAD_VALUE;
        }
        if (!in.hasNext() || in.next() != tagOf(type)) {
            return Fit.WRONG_TYPE;
        }
        in.enter();
        Fit fit = Fit.OK;
        for (int i = 0, at = index; i < countOf(type) && fit == Fit.OK; i++) {
            fit = read(in, partOf(type, i), values, at);
            at += partOf(type, i).leafCount();
        }
        boolean surplus = fit == Fit.OK && in.hasNext();
        in.leave();
        return surplus ? Fit.WRONG_TYPE : fit;
    }

    private static int tagOf(DataType composite) {
        return composite instanceof Structure ? MmsData.STRUCTURE : MmsData.ARRAY;
    }

    private static int countOf(DataType composite) {
        return composite instanceof Structure structure ? structure.fields().size() : ((ArrayOf) composite).count();
    }

    private static DataType partOf(DataType composite, int index) {
        return composite instanceof Structure structure
                ? structure.fields().get(index).type()
                : ((ArrayOf) composite).element();
    }
}
