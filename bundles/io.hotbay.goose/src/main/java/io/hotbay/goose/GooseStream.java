package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.Fit;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A control block that has an address and a whole data set, resolved once for both ends. The values of a message are
 * the leaves of its members, one after the other. Immutable.
 */
final class GooseStream {
    final GooseBlock block;
    final List<Variable> members;
    final byte[] gocbRef;
    final byte[] datSet;

    private final DataType[] types;
    private final int[] offsets;

    GooseStream(GooseBlock block) {
        DataSet dataSet = Objects.requireNonNull(block.dataSet());
        this.block = block;

        members = dataSet.variables();
        gocbRef = block.reference().getBytes(StandardCharsets.UTF_8);
        datSet = dataSet.reference().getBytes(StandardCharsets.UTF_8);

        types = members.stream().map(Variable::type).toArray(DataType[]::new);
        offsets = new int[types.length + 1];
        for (int i = 0; i < types.length; i++) {
            offsets[i + 1] = offsets[i] + types[i].leafCount();
        }
    }

    int memberCount() {
        return types.length;
    }

    /** Returns the index of a member's first leaf; for the member after the last, the number of leaves. */
    int offsetOf(int member) {
        return offsets[member];
    }

    int leafCount() {
        return offsets[types.length];
    }

    /** Returns the most octets that {@link #writeData} can produce. */
    int maxDataSize() {
        if (!block.fixedOffsets()) {
            return Arrays.stream(types).mapToInt(MmsData::maxSize).sum();
        }
        BerWriter out = new BerWriter(0);
        writeData(out, new Values(leafCount()));
        return out.length();
    }

    /** Writes the content of allData, and returns how many strings had to be cut. */
    int writeData(BerWriter out, Values values) {
        int cut = 0;
        for (int i = 0; i < types.length; i++) {
            if (block.fixedOffsets()) {
                cut += FixedData.write(out, types[i], values, offsets[i]);
            } else {
                MmsData.write(out, types[i], values, offsets[i]);
            }
        }
        return cut;
    }

    Fit readMember(BerReader in, int member, Values values) throws BerException {
        return block.fixedOffsets()
                ? FixedData.read(in, types[member], values, offsets[member])
                : MmsData.read(in, types[member], values, offsets[member]);
    }
}
