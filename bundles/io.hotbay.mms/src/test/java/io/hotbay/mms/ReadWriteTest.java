package io.hotbay.mms;

import static io.hotbay.mms.Conversation.alternate;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadWriteTest extends Bench {
    private static final String LIMITS = "Q1MEAS/MHAI1$CF$HA$limits";
    private static final String HARMONICS = "Q1MEAS/MHAI1$MX$HA$har";

    private String write(String name, String data) {
        return call(Requests.write(Requests.variables(name), Requests.hex(data)));
    }

    @Test
    void everyLevelFromTheNodeDownIsRead() {
        scratch.set("Q1CTRL/LLN0.NamPlt.vendor", "other");
        scratch.set("Q1MEAS/LLN0.NamPlt.vendor", "x");

        assertThat(read("Q1MEAS/LLN0$DC$NamPlt$vendor", "Q1MEAS/LLN0$DC$NamPlt", "Q1MEAS/LLN0$DC", "Q1MEAS/LLN0"))
                .isEqualTo(results("8a0178", "a2038a0178", "a205a2038a0178", "a207a205a2038a0178"));
    }

    @Test
    void aMissingVariableFailsAloneAndIsCounted() {
        assertThat(read(GGIO + "$ST$Ind9", GGIO + "$SP$Set$i8", GGIO + "$", GGIO + "$ST$Ind1$q$x", "Q2LD/LLN0"))
                .isEqualTo(results("80010a", "850180", "80010a", "80010a", "80010a"));
        assertThat(scratch.counter("refused.nonExistent")).isEqualTo(4);
    }

    @Test
    void aRepeatedReadGivesThePresentValueWhateverWasAskedBetween() {
        for (int i = 0; i < 300; i++) {
            scratch.set(GGIO + ".Set.i8", Integer.toString(i % 100));

            assertThat(read(GGIO + "$SP$Set$i8")).isEqualTo(results("8501%02x".formatted(i % 100)));
            assertThat(read(GGIO + "$SP$Set$" + i % 150)).isEqualTo(results("80010a"));
        }
        assertThat(scratch.counter("refused.nonExistent")).isEqualTo(300);
    }

    @Test
    void aValueThatNothingHasSetHasValidityBits01() {
        start(Fixtures.BAY, false, Map.of());

        assertThat(read(GGIO + "$ST$Ind1$q")).isEqualTo(results("8403034000"));
    }

    @Test
    void everyMillisecondOfATimeStampSurvivesATruncatingAndARoundingClient() {
        for (int ms = 0; ms < 1000; ms++) {
            scratch.set(GGIO + ".Set.time", "2030-01-31T12:00:00.%03dZ".formatted(ms));
            String data = read(GGIO + "$SP$Set$time");
            long fraction = Long.parseLong(data.substring(data.length() - 8, data.length() - 2), 16);

            assertThat(fraction * 1000 >> 24).isEqualTo(ms).isEqualTo(Math.round(fraction * 1000.0 / (1 << 24)));
        }
    }

    @Test
    void aDataSetIsReadWithItsSpecificationIfAsked() {
        scratch.set(GGIO + ".Ind1.stVal", "true");
        String name = hex(Requests.dataSet("Q1CTRL/LLN0$Status"));

        assertThat(call(Requests.hex(tlv(0xa4, "8001ff", tlv(0xa1, name)))))
                .isEqualTo(tlv(0xa4, tlv(0xa0, name), tlv(0xa1, "830101 8403030000")));
    }

    @Test
    void anAnswerTooLargeForThePduIsAServiceErrorAndTheAssociationLivesOn() {
        connect(Q1, 100);

        assertThat(answerTo(Requests.read(Requests.variables(GGIO)))).isEqualTo(error("840103"));
        assertThat(answerTo(Requests.read(Requests.variables(GGIO + "$SP")))).isEqualTo(error("840103"));
        assertThat(answerTo(Requests.typeOf(GGIO))).isEqualTo(error("840103"));
        assertThat(read(GGIO + "$SP$Set$flag")).isEqualTo(results("830101"));
        assertThat(scratch.counter("refused.pduSize")).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "820102, 85010c",
        "a306 800101 810102, a106 85010b 85010c",
        "a306 800103 810100, a103 85010d",
        "8400, a10c 85010a 85010b 85010c 85010d",
        "820104, 80010a",
        "a306 800103 810102, 80010a",
        "820101 820102, 800109",
        "810178, 80010a"
    })
    void alternateAccessPicksElements(String access, String result) {
        assertThat(write(LIMITS, "a10c 85010a 85010b 85010c 85010d")).isEqualTo(WRITTEN);

        assertThat(call(Requests.read(alternate(LIMITS, access)))).isEqualTo(results(result));
    }

    @Test
    void alternateAccessPicksComponentsOfElements() {
        scratch.set("Q1MEAS/MHAI1.HA.har(2).cVal.f", "1.5");
        String component = tlv(0x30, text(0x81, "cVal$f"));

        assertThat(call(Requests.read(alternate(HARMONICS, tlv(0xa0, "810102", component)))))
                .isEqualTo(results("8705083fc00000"));
        assertThat(call(Requests.read(alternate(HARMONICS, tlv(0xa0, "a206800101810102", component)))))
                .isEqualTo(results(tlv(0xa1, "87050800000000 8705083fc00000")));
        assertThat(call(Requests.read(alternate(GGIO, text(0x81, "SP$Set$i8")))))
                .isEqualTo(results("850180"));
        assertThat(call(Requests.read(alternate(GGIO, "820100")))).isEqualTo(results("800107"));
    }

    @Test
    void elementsAreWrittenByAlternateAccess() {
        assertThat(call(Requests.write(alternate(LIMITS, "820100"), Requests.hex("850107"))))
                .isEqualTo(WRITTEN);
        assertThat(call(Requests.write(alternate(LIMITS, "a306800102810102"), Requests.hex("a106850108850109"))))
                .isEqualTo(WRITTEN);

        assertThat(scratch.get("Q1MEAS/MHAI1.HA.limits")).isEqualTo("{7, 0, 8, 9}");
    }

    @Test
    void eachVariableOfAWriteHasItsOwnResult() {
        String set = GGIO + "$SP$Set$";
        byte[] variables = Requests.variables(
                set + "i16", set + "i8", set + "u8", GGIO + "$ST$Ind1$stVal", set + "no", GGIO, set + "text");
        byte[] data = Requests.hex("850105 85020100 830101 830101 830101 a200 8a026869");

        assertThat(call(Requests.write(variables, data)))
                .isEqualTo(tlv(0xa5, "8100 80010b 800107 800103 80010a 800103 8100"));
        assertThat(Stream.of("i16", "i8", "u8", "text").map(name -> scratch.get(GGIO + ".Set." + name)))
                .containsExactly("5", "-128", "255", "hi");
    }

    @Test
    void aDataSetIsWrittenMemberByMember() {
        assertThat(call(Requests.write(Requests.dataSet("Q1CTRL/LLN0$Settings"), Requests.hex("850109 830100"))))
                .isEqualTo("a50481008100");
        assertThat(read(GGIO + "$SP$Set$i8", GGIO + "$SP$Set$flag")).isEqualTo(results("850109 830100"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"850109", "850109 830100 830100", "850109 8300"})
    void aMalformedWriteChangesNothing(String data) {
        assertThat(answerTo(Requests.write(Requests.dataSet("Q1CTRL/LLN0$Settings"), Requests.hex(data))))
                .isEqualTo("a406800101810104");
        assertThat(scratch.get(GGIO + ".Set.i8")).isEqualTo("-128");
    }

    @Test
    void aControlBlockIsAVariableLikeAnyOther() {
        assertThat(write("Q1CTRL/LLN0$GO$Trip$GoEna", "830100")).isEqualTo(WRITTEN);
        assertThat(scratch.get("Q1CTRL/LLN0.Trip.GoEna")).isEqualTo("false");
    }
}
