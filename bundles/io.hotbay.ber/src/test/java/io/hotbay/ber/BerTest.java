package io.hotbay.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BerTest {
    private static final HexFormat HEX = HexFormat.of();

    private static BerReader reader(String hex) {
        byte[] octets = HEX.parseHex(hex.replace(" ", ""));
        return new BerReader(4).reset(octets, 0, octets.length);
    }

    @ParameterizedTest
    @CsvSource({"0,a000", "127,a07f", "128,a08180", "255,a081ff", "256,a0820100", "65536,a083010000"})
    void lengthsTakeTheShortestForm(int size, String header) throws BerException {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        byte[] written = new BerWriter(1).begin(0xa0).raw(content).end().toByteArray();

        assertThat(HEX.formatHex(written)).isEqualTo(header + HEX.formatHex(content));
        assertThat(reader(HEX.formatHex(written)).expect(0xa0).octets()).isEqualTo(content);
    }

    @ParameterizedTest
    @CsvSource({
        "0,020100",
        "127,02017f",
        "128,02020080",
        "-128,020180",
        "-129,0202ff7f",
        "4294967295,020500ffffffff",
        "-9223372036854775808,02088000000000000000"
    })
    void integersAreMinimalTwosComplement(long value, String hex) throws BerException {
        assertThat(HEX.formatHex(new BerWriter(0).integer(2, value).toByteArray()))
                .isEqualTo(hex);
        assertThat(reader(hex).expect(2).integer()).isEqualTo(value);
    }

    @Test
    void indefiniteLengthsNestAndMayHoldZeros() throws BerException {
        BerReader in = reader("a080 a180 04020000 0000 020107 0000 020109");

        assertThat(in.expect(0xa0).enter().expect(0xa1).enter().expect(4).octets())
                .containsExactly(0, 0);
        assertThat(in.hasNext()).isFalse();
        assertThat(in.leave().expect(2).integer()).isEqualTo(7);
        assertThat(in.leave().expect(2).integer()).isEqualTo(9);
        assertThat(in.peek()).isEqualTo(BerReader.END);
    }

    @Test
    void longTagsAndPaddedLengthsAreRead() throws BerException {
        BerReader in = reader("bf48 8400000003 800105 9f8101 00");

        assertThat(in.optional(0xa0)).isFalse();
        assertThat(in.expect(0xbf48).enter().expect(0x80).integer()).isEqualTo(5);
        assertThat(in.leave().seek(0x9f8101)).isTrue();
        assertThat(HEX.formatHex(new BerWriter(0).header(0xbf48, 0).toByteArray()))
                .isEqualTo("bf4800");
    }

    @ParameterizedTest
    @CsvSource({
        "a0,truncated",
        "a00280,truncated",
        "a080020100,truncated",
        "a003800500,truncated",
        "8080,badLength",
        "a085ffffffffff,badLength",
        "bf81810100,badTag",
        "a008a006a004a002a000,tooDeep",
        "a080a080a080a080a080,tooDeep"
    })
    void brokenInputNamesItsReasonWithoutAStackTrace(String hex, String reason) {
        BerReader in = reader(hex);

        assertThatThrownBy(() -> {
                    while (in.hasNext()) {
                        in.next();
                        in.enter();
                    }
                })
                .isInstanceOfSatisfying(BerException.class, e -> {
                    assertThat(e.reason()).isEqualTo(reason);
                    assertThat(e.getStackTrace()).isEmpty();
                });
    }

    @Test
    void textIsUtf8AsTheJdkHasIt() throws BerException {
        String text = "a\u00e9\u65ad\ud83d\ude00";
        String hex = HEX.formatHex(new BerWriter(0).text(0x90, text).toByteArray());

        assertThat(hex).isEqualTo("900a" + HEX.formatHex(text.getBytes(StandardCharsets.UTF_8)));
        assertThat(reader(hex).expect(0x90).contentEquals(text)).isTrue();
        assertThat(reader(hex).expect(0x90).contentEquals(text + "b")).isFalse();
        assertThat(reader(hex).expect(0x90).contentEquals("a")).isFalse();
    }
}
