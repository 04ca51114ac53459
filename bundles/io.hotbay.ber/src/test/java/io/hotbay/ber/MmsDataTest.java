package io.hotbay.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MmsDataTest {
    private static final HexFormat HEX = HexFormat.of();

    private static Fit read(DataType type, String hex, Values into) throws BerException {
        byte[] octets = HEX.parseHex(hex);
        BerReader in = new BerReader().reset(octets, 0, octets.length);
        Fit fit = MmsData.read(in, type, into, 0);
        assertThat(in.hasNext()).isFalse();
        return fit;
    }

    private static String write(DataType type, Values values) {
        BerWriter out = new BerWriter(0);
        MmsData.write(out, type, values, 0);
        return HEX.formatHex(out.toByteArray());
    }

    private static Structure everyType() {
        Map<String, DataType> fields = new LinkedHashMap<>();
        for (BasicType basic : BasicType.values()) {
            fields.put(basic.name(), new ArrayOf(Leaf.of(basic), 2));
        }
        return new Structure("", fields);
    }

    private static Values largestValues(DataType type) {
        Values values = new Values(type.leafCount());
        for (int i = 0; i < values.size(); i++) {
            BasicType basic = type.leafAt(i).basic();
            switch (basic.kind()) {
                case FLOAT -> values.setReal(i, -1.5);
                case OCTETS -> values.setOctets(i, new byte[basic.size()]);
                case VISIBLE -> values.setText(i, "x".repeat(basic.size()));
                case UNICODE -> values.setText(i, "\ud83d\ude00".repeat(basic.size()));
                case ENTRY_TIME -> values.setNumber(i, 1_900_000_000_123L);
                default -> values.setNumber(i, basic.max());
            }
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({
        "BOOLEAN,true,830101",
        "INT8,-1,8501ff",
        "INT64,4294967296,85050100000000",
        "INT8U,200,860200c8",
        "INT32U,4294967295,860500ffffffff",
        "FLOAT32,1.5,8705083fc00000",
        "FLOAT64,1.5,87090b3ff8000000000000",
        "DBPOS,off,84020640",
        "DBPOS,on,84020680",
        "QUALITY,invalid,8403034000",
        "QUALITY,'questionable,test',840303c010",
        "CHECK,01,84020640",
        "TIMESTAMP,1970-01-01T00:00:01.5Z,9108000000018000001f",
        "ENTRY_TIME,1984-01-03T00:00:01Z,8c06000003e80002",
        "ENTRY_TIME,1970-01-01T00:00:00Z,8c06000000000000",
        "OCTET64,0102,89020102",
        "VIS_STRING32,ab,8a026162",
        "UNICODE255,\u00e9,9002c3a9"
    })
    void valuesHaveTheOctetsOfTheStandard(BasicType basic, String text, String hex) throws BerException {
        Values values = new Values(1);
        ValueText.parse(Leaf.of(basic), text, values, 0);
        Values back = Values.ofNumber(0);

        assertThat(write(Leaf.of(basic), values)).isEqualTo(hex);
        assertThat(read(Leaf.of(basic), hex, back)).isEqualTo(Fit.OK);
        assertThat(back.matches(0, values, 0, 1)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "BOOLEAN,8301ff,1",
        "INT8U,8601c8,200",
        "INT32,850900000000000000002a,42",
        "DBPOS,84020080,2",
        "CHECK,840400ffffff,3",
        "QUALITY,8403004007,2",
        "OPT_FLDS,84020040,2"
    })
    void looseEncodingsOfRealDevicesAreAccepted(BasicType basic, String hex, long number) throws BerException {
        Values values = new Values(1);

        assertThat(read(Leaf.of(basic), hex, values)).isEqualTo(Fit.OK);
        assertThat(values.number(0)).isEqualTo(number);
    }

    @ParameterizedTest
    @CsvSource({
        "BOOLEAN,850101,WRONG_TYPE",
        "BOOLEAN,a203830101,WRONG_TYPE",
        "DBPOS,8403034000,WRONG_TYPE",
        "QUALITY,84020600,WRONG_TYPE",
        "FLOAT32,87090b3ff8000000000000,WRONG_TYPE",
        "INT8,85020080,BAD_VALUE",
        "INT64,8509010000000000000000,BAD_VALUE",
        "INT32U,8609ffffffffffffffffff,BAD_VALUE",
        "CURRENCY,8a0441424344,BAD_VALUE",
        "VIS_STRING32,8a010a,BAD_VALUE",
        "UNICODE255,9001ff,BAD_VALUE",
        "OCTET6,890700000000000000,BAD_VALUE"
    })
    void aMisfitIsAResultAndNoException(BasicType basic, String hex, Fit fit) throws BerException {
        assertThat(read(Leaf.of(basic), hex, new Values(1))).isEqualTo(fit);
    }

    @Test
    void tooFewOrTooManyElementsAreAMismatchButACutOneIsBroken() throws BerException {
        ArrayOf pair = new ArrayOf(Leaf.of(BasicType.BOOLEAN), 2);

        assertThat(read(pair, "a103830101", new Values(2))).isEqualTo(Fit.WRONG_TYPE);
        assertThat(read(pair, "a109830101830101830101", new Values(2))).isEqualTo(Fit.WRONG_TYPE);
        assertThatThrownBy(() -> read(pair, "a1058301018301", new Values(2))).isSameAs(BerException.TRUNCATED);
    }

    @Test
    void anUnsetEntryIdHasItsEightOctets() {
        assertThat(write(Leaf.of(BasicType.ENTRY_ID), new Values(1))).isEqualTo("89080000000000000000");
    }

    @Test
    void theLargestValueOfEveryTypeRoundTripsAtMaxSize() throws BerException {
        Structure type = everyType();
        Values values = largestValues(type);
        Values back = new Values(values.size());
        String hex = write(type, values);

        assertThat(hex).hasSize(2 * MmsData.maxSize(type));
        assertThat(read(type, hex, back)).isEqualTo(Fit.OK);
        assertThat(back.matches(0, values, 0, values.size())).isTrue();
    }

    @Test
    void damagedDataFailsOnlyInTheDeclaredWays() {
        Structure type = everyType();
        byte[] whole = HEX.parseHex(write(type, largestValues(type)));
        Random random = new Random(1);
        Set<Object> outcomes = new HashSet<>();
        for (int i = 0; i < 5000; i++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(500)] = (byte) random.nextInt();
            try {
                BerReader in = new BerReader().reset(damaged, 0, damaged.length);
                outcomes.add(MmsData.read(in, type, new Values(type.leafCount()), 0));
            } catch (BerException e) {
                outcomes.add(e);
            }
        }

        assertThat(outcomes).contains(Fit.OK, Fit.WRONG_TYPE, Fit.BAD_VALUE, BerException.TRUNCATED);
    }

    @Test
    void unchangedValuesCostNoAllocation() throws BerException {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Structure type = everyType();
        Values values = largestValues(type);
        BerWriter out = new BerWriter(0);
        BerReader in = new BerReader();
        int rounds = 1000;
        long before = 0;
        for (int i = -1; i < rounds; i++) {
            MmsData.write(out.reset(), type, values, 0);
            MmsData.read(in.reset(out.array(), 0, out.length()), type, values, 0);
            before = i < 0 ? threads.getCurrentThreadAllocatedBytes() : before;
        }

        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / rounds).isZero();
    }
}
