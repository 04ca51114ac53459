package io.hotbay.spi.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sampled value control block. Its variable starts with SvEna set if it has an address and a whole data set.
 *
 * @param sampleRate in the unit that {@code mode} gives
 * @param asdusPerFrame the file's {@code nofASDU}, or fewer if those would not fit a frame
 */
public record SampledValueBlock(
        String reference,
        Variable variable,
        String id,
        @Nullable DataSet dataSet,
        long confRev,
        @Nullable StreamAddress address,
        int sampleRate,
        Mode mode,
        int asdusPerFrame,
        Set<Option> options,
        boolean multicast)
        implements StreamBlock {
    /** What the sample rate counts, in the order of SmpMod's values. */
    public enum Mode {
        SAMPLES_PER_PERIOD,
        SAMPLES_PER_SECOND,
        SECONDS_PER_SAMPLE
    }

    /** The optional fields of a message. The first five are the bits of OptFlds, in order. */
    public enum Option {
        REFRESH_TIME,
        SAMPLE_SYNCHRONISED,
        SAMPLE_RATE,
        DATA_SET,
        SECURITY,
        SYNCH_SOURCE_ID
    }

    /** Returns how many octets a leaf takes in a sample (IEC 61850-9-2, Table 14). */
    public static int widthOf(Leaf leaf) {
        BasicType basic = leaf.basic();
        return switch (basic.kind()) {
            case BOOLEAN -> 1;
            case CODE, FLAGS -> Integer.BYTES;
            case OCTETS, UNICODE -> 20;
            case VISIBLE -> 35;
            default -> leaf.enumeration() != null ? Integer.BYTES : basic.size() / Byte.SIZE;
        };
    }

    /** Returns this block with another number of ASDUs in a frame. */
    public SampledValueBlock withAsdusPerFrame(int asdus) {
        return new SampledValueBlock(
                reference, variable, id, dataSet, confRev, address, sampleRate, mode, asdus, options, multicast);
    }
}
