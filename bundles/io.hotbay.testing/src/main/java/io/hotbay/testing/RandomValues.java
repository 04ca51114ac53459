package io.hotbay.testing;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded values for round trips. Their strings fit the fixed-width fields of the process bus. */
public final class RandomValues {
    private RandomValues() {}

    /** Returns a value for each leaf of these types, one after the other. */
    public static Values of(List<? extends DataType> types, Random random) {
        List<Leaf> leaves = types.stream()
                .flatMap(type -> IntStream.range(0, type.leafCount()).mapToObj(type::leafAt))
                .toList();
        Values values = new Values(leaves.size());
        for (int i = 0; i < leaves.size(); i++) {
            fill(leaves.get(i).basic(), values, i, random);
        }
        return values;
    }

    private static void fill(BasicType basic, Values values, int index, Random random) {
        switch (basic.kind()) {
            case FLOAT -> values.setReal(index, (float) random.nextGaussian());
            case VISIBLE -> values.setText(index, "a~ ".repeat(random.nextInt(1 + Math.min(basic.size(), 35) / 3)));
            case UNICODE -> values.setText(index, "\u00e4\u20acx".repeat(random.nextInt(4)));
            case ENTRY_TIME -> values.setNumber(index, random.nextLong(1L << 40, 1L << 41));
            case OCTETS -> {
                byte[] octets = new byte[Math.min(basic.size(), 20)];
                random.nextBytes(octets);
                values.setOctets(index, octets);
            }
            default -> {
                long[] choice = {basic.min(), basic.max(), random.nextLong(basic.min(), basic.max())};
                values.setNumber(index, choice[random.nextInt(choice.length)]);
            }
        }
    }
}
