package io.hotbay.goose;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.ber.Fit;
import io.hotbay.goose.wire.Message;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.testing.Captures;
import io.hotbay.testing.RandomValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ordinary and the fixed-length encoding, over every type. */
class EncodingTest {
    private static final Terms TERMS =
            new Terms(true, new byte[] {'i'}, new StreamAddress("", 0x010ccd010001L, 1, 0, 4), new Curve(4, 1000));

    private static GooseStream streamOf(List<DataType> types, boolean fixed) {
        List<DataSet.Member> members = types.stream()
                .map(type -> new DataSet.Member("LD/GGIO1.X", Fc.ST, new Variable("LD/GGIO1.X", Fc.ST, type, 0)))
                .toList();
        DataSet set = new DataSet("LD", "LLN0", "Set", members);
        return new GooseStream(new GooseBlock(
                "LD/LLN0$GO$B", members.get(0).variable(), "i", set, 1, TERMS.address(), 4, 1000, fixed));
    }

    private static DataType randomType(Random random, int depth) {
        int shape = depth == 0 ? 0 : random.nextInt(4);
        if (shape < 2) {
            return Leaf.of(BasicType.values()[random.nextInt(BasicType.values().length)]);
        }
        DataType first = randomType(random, depth - 1);
        return shape == 2
                ? new ArrayOf(first, 2)
                : new Structure("", new TreeMap<>(Map.of("a", first, "b", randomType(random, depth - 1))));
    }

    private static byte[] frameOf(GooseStream stream, Values values, long number) {
        Encoder encoder = new Encoder(stream, false);
        Octets data = new Octets();
        assertThat(encoder.data(values, data)).isZero();
        return encoder.frame(TERMS, 2, 1 + number % 2000, 1L << 62, number, number, data)
                .toByteArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomDataSetsComeBackAsTheyWereSentAndTsharkReadsThem(boolean fixed, @TempDir Path folder) throws Exception {
        Random random = new Random(81);
        List<byte[]> frames = new ArrayList<>();
        for (int round = 0; round < 400; round++) {
            List<DataType> types = Stream.generate(() -> randomType(random, 2))
                    .limit(1 + random.nextInt(6))
                    .toList();
            GooseStream stream = streamOf(types, fixed);
            Values sent = RandomValues.of(types, random);
            long number = random.nextLong(1L << random.nextInt(1, 33));
            byte[] frame = frameOf(stream, sent, number);
            frames.add(frame);

            Message message = new Message();
            assertThat(message.envelope.open(frame, frame.length)).isNull();
            message.reader.expect(Wire.PDU);
            message.readReference();
            message.readFields();
            Values received = new Values(sent.size());
            for (int member = 0; member < types.size(); member++) {
                assertThat(stream.readMember(message.reader, member, received)).isEqualTo(Fit.OK);
            }
            assertThat(received.matches(0, sent, 0, sent.size()))
                    .as("%s", types)
                    .isTrue();
            assertThat(message.stNum).isEqualTo(number);
            if (fixed) {
                assertThat(frame).hasSameSizeAs(frameOf(stream, new Values(sent.size()), 0));
            }
        }

        assertThat(Captures.tshark(Captures.write(folder, frames), "goose && !_ws.malformed", "goose.stNum"))
                .hasSize(400);
    }

    @Test
    void fixedLengthsAreThoseOfTheStandard() {
        List<DataType> types = Stream.of(
                        BasicType.INT8, BasicType.INT32, BasicType.INT64, BasicType.INT16U, BasicType.VIS_STRING255)
                .<DataType>map(Leaf::of)
                .toList();
        Values values = new Values(5);
        IntStream.range(0, 3).forEach(i -> values.setNumber(i, -2));
        values.setNumber(3, 0xffff);
        values.setText(4, "A");

        Frame frame = Frame.parse(frameOf(streamOf(types, true), values, 3));

        assertThat(frame.hex(0x85)).isEqualTo("0000000003");
        assertThat(frame.hex(0xab))
                .isEqualTo("8502fffe" + "8505fffffffffe" + "8509" + "ff".repeat(8) + "fe" + "860300ffff" + "8a2341"
                        + "00".repeat(34));
        values.setText(4, "A".repeat(36));
        assertThat(new Encoder(streamOf(types, true), false).data(values, new Octets()))
                .as("strings cut")
                .isEqualTo(1);
    }
}
