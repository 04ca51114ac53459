package io.hotbay.telecontrol.asdu;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Quality;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElementTest {
    private static Quality quality(String text) {
        Values values = new Values(1);
        ValueText.parse(Leaf.of(BasicType.QUALITY), text, values, 0);
        return Quality.of((int) values.number(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            good; 0x00
            invalid; 0x80
            questionable; 0x40
            good,oldData; 0x40
            invalid,oldData; 0xc0
            good,substituted; 0x20
            good,operatorBlocked; 0x10
            good,test; 0x80
            """)
    void qualityIsMappedAlikeForEveryType(String text, long flags) {
        assertThat(Element.SINGLE_POINT.encode(1, quality(text))).isEqualTo(flags | 1);
        assertThat(Element.DOUBLE_POINT.encode(2, quality(text))).isEqualTo(flags | 2);
        assertThat(Element.SCALED.encode(0, quality(text))).isEqualTo(flags << 16);
        assertThat(Element.FLOAT.encode(0, quality(text))).isEqualTo(flags << 32);
    }

    @Test
    void theOverflowBitNeverChangesAStatus() {
        Quality overflow = quality("good,overflow");
        assertThat(Element.SINGLE_POINT.encode(0, overflow)).isZero();
        assertThat(Element.DOUBLE_POINT.encode(2, overflow)).isEqualTo(2);
        assertThat(Element.NORMALISED.encode(0, overflow)).isEqualTo(0x01_0000);
    }

    @ParameterizedTest
    @CsvSource({
        "NORMALISED, -1, 0x008000",
        "NORMALISED, 0.5, 0x004000",
        "NORMALISED, 1, 0x017fff",
        "SCALED, 32767.4, 0x007fff",
        "SCALED, -32769, 0x018000",
        "SCALED, NaN, 0x800000",
        "FLOAT, -2, 0x00c0000000",
        "FLOAT, 1e39, 0x017f7fffff",
        "FLOAT, -Infinity, 0x01ff7fffff",
        "FLOAT, NaN, 0x8000000000",
        "DOUBLE_POINT, 6, 0x03"
    })
    void aValueThatDoesNotFitIsFlagged(Element element, double value, long octets) {
        assertThat(element.encode(value, Quality.GOOD)).isEqualTo(octets);
    }
}
