package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;
import java.util.Objects;

/**
 * Finds the GOOSE blocks that no values could make fit an Ethernet frame (IEC 61850-8-1, Annexes A and C). It counts
 * the least that BER needs, so a block that passes may still outgrow its frame when its values do.
 */
final class GooseSize {
    private static final int PAYLOAD = 1500;
    /** The eight octets before the PDU, and the PDU's fields without the contents of its three texts and its data. */
    private static final long HEADER = 53;

    private static final long TAG_AND_LENGTH = 2;

    private GooseSize() {}

    static boolean canFit(GooseBlock block) {
        DataSet dataSet = Objects.requireNonNull(block.dataSet());
        long size = HEADER
                + block.reference().length()
                + dataSet.reference().length()
                + block.id().length();
        for (Variable member : dataSet.variables()) {
            size += least(member.type());
            if (size > PAYLOAD) {
                return false;
            }
        }
        return true;
    }

    private static long least(DataType type) {
        if (type instanceof ArrayOf array) {
            return TAG_AND_LENGTH + array.count() * least(array.element());
        }
        if (type instanceof Structure structure) {
            return TAG_AND_LENGTH
                    + structure.fields().stream()
                            .mapToLong(field -> least(field.type()))
                            .sum();
        }
        BasicType basic = ((Leaf) type).basic();
        int octets = (basic.size() + Byte.SIZE - 1) / Byte.SIZE;
        int contents = switch (basic.kind()) {
            case BOOLEAN, SIGNED, UNSIGNED -> 1;
            case FLOAT, CODE, FLAGS -> 1 + octets;
            case TIMESTAMP, ENTRY_TIME -> octets;
            case OCTETS, VISIBLE, UNICODE -> 0;
        };
        return TAG_AND_LENGTH + contents;
    }
}
