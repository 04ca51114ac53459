package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Structure;
import java.util.Objects;

/** Finds how many samples of a block fit one Ethernet frame (IEC 61850-9-2, 8.5 and Annex A). */
final class SampleSize {
    private static final int PAYLOAD = 1500;
    /** The eight octets before the PDU, and the PDU's tags, lengths and noASDU at their longest. */
    private static final int HEADER = 19;
    /** smpCnt, confRev and smpSynch. */
    private static final int MANDATORY_FIELDS = 13;

    private static final int MOST_ASDUS = 127;

    private SampleSize() {}

    /** Returns the block's own number of ASDUs if they fit, else its greatest divisor that does, else 0. */
    static int asdusThatFit(SampledValueBlock block) {
        DataSet dataSet = Objects.requireNonNull(block.dataSet());
        long data = dataSet.variables().stream()
                .mapToLong(member -> widthOf(member.type()))
                .sum();
        long content = MANDATORY_FIELDS + element(block.id().length()) + element(data);
        for (SampledValueBlock.Option option : block.options()) {
            content += switch (option) {
                case DATA_SET -> element(dataSet.reference().length());
                case REFRESH_TIME, SYNCH_SOURCE_ID -> element(Long.BYTES);
                case SAMPLE_RATE -> 2 * element(Short.BYTES);
                case SAMPLE_SYNCHRONISED, SECURITY -> 0;
            };
        }
        int asdus = (int) Math.min(Math.min(block.asdusPerFrame(), MOST_ASDUS), (PAYLOAD - HEADER) / element(content));
        while (asdus > 0 && block.asdusPerFrame() % asdus != 0) {
            asdus--;
        }
        return asdus;
    }

    private static long element(long content) {
        return content + (content < 0x80 ? 2 : content < 0x100 ? 3 : 4);
    }

    private static long widthOf(DataType type) {
        if (type instanceof ArrayOf array) {
            return array.count() * widthOf(array.element());
        }
        return type instanceof Structure structure
                ? structure.fields().stream()
                        .mapToLong(field -> widthOf(field.type()))
                        .sum()
                : SampledValueBlock.widthOf((Leaf) type);
    }
}
