package io.hotbay.sv;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import io.hotbay.sv.wire.Cadence;
import io.hotbay.testing.RandomValues;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Test
    void everyTypeComesBackAsItWasSent() {
        Random random = new Random(92);
        BasicType[] basics = BasicType.values();
        for (int round = 0; round < 500; round++) {
            List<DataType> types = random.ints(1 + random.nextInt(12), 0, basics.length)
                    .<DataType>mapToObj(i -> i % 5 == 0 ? new ArrayOf(Leaf.of(basics[i]), 3) : Leaf.of(basics[i]))
                    .toList();
            Layout layout = new Layout(types);
            Values sent = RandomValues.of(types, random);
            BerWriter out = new BerWriter(0);
            Values received = new Values(sent.size());

            assertThat(layout.write(out, sent)).isZero();
            assertThat(out.length()).isEqualTo(layout.size());
            assertThat(layout.read(out.array(), 0, received)).isEqualTo(-1);
            assertThat(received.matches(0, sent, 0, sent.size()))
                    .as("%s", types)
                    .isTrue();
        }
    }

    @Test
    void aValueBeyondItsTypeNamesItsMember() {
        Layout layout = new Layout(List.of(new ArrayOf(Leaf.of(BasicType.INT8), 2), Leaf.of(BasicType.DBPOS)));

        assertThat(layout.read(HexFormat.of().parseHex("ff0100000004"), 0, new Values(3)))
                .isEqualTo(1);
    }

    @Test
    void eachSampleIsTheLastOneAtItsOwnInstantAndNotANanosecondEarlier() {
        Random random = new Random(7);
        for (int round = 0; round < 5000; round++) {
            Cadence cadence = round % 9 == 0
                    ? new Cadence(1, 1 + random.nextInt(9000))
                    : new Cadence(2 + random.nextInt(65_000), 1);
            long sample = cadence.sampleAt(random.nextLong(1L << 60, 1L << 61));

            assertThat(cadence.sampleAt(cadence.epochNsOf(sample))).isEqualTo(sample);
            assertThat(cadence.sampleAt(cadence.epochNsOf(sample) - 1)).isEqualTo(sample - 1);
        }
    }
}
