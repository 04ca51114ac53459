package io.hotbay.spi.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOOLEAN   | False                   | 0          | false
            INT8      | -128                    | -128       | -128
            INT32U    | 4294967295.00           | 4294967295 | 4294967295
            DBPOS     | ON                      | 2          | on
            DBPOS     | intermediate            | 0          | intermediate-state
            TCMD      | 1                       | 1          | lower
            QUALITY   | invalid                 | 2          | invalid
            QUALITY   | questionable, olddata   | 131        | questionable,oldData
            CHECK     | 01                      | 2          | 01
            TIMESTAMP | 1970-01-01T00:00:01.500 | 6442450975 | 1970-01-01T00:00:01.500Z
            """)
    void takesWhatPeopleWrite(BasicType basic, String text, long number, String printed) {
        Values values = new Values(1);
        ValueText.parse(Leaf.of(basic), text, values, 0);
        assertThat(values.number(0)).isEqualTo(number);
        assertThat(ValueText.format(Leaf.of(basic), values, 0)).isEqualTo(printed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOOLEAN  | yes                  | true or false
            INT8U    | 256                  | from 0 to 255
            INT32    | 1.5                  | a whole number
            INT64    | 18446744073709551617 | a whole number
            FLOAT32  | 1,5                  | such as 12.5
            FLOAT32  | 1e39                 | fits FLOAT32
            OCTET6   | abc                  | hexadecimal
            CURRENCY | euro                 | at most 3
            CURRENCY | €                    | printable ASCII
            """)
    void saysWhatATypeTakes(BasicType basic, String text, String expected) {
        assertThatThrownBy(() -> ValueText.parse(Leaf.of(basic), text, new Values(1), 0))
                .hasMessageContainingAll(expected, text);
    }

    @Test
    void literalsThatDifferOnlyInCaseAreToldApart() {
        Leaf multiplier = new Leaf(BasicType.INT8, new Enumeration(Map.of(-3, "m", 6, "M")), 0);
        Values values = new Values(2);
        ValueText.parse(multiplier, "m", values, 0);
        ValueText.parse(multiplier, "M", values, 1);
        assertThat(List.of(values.number(0), values.number(1))).containsExactly(-3L, 6L);
    }

    @Test
    void everyMillisecondSurvivesTheTimeStampsFraction() {
        for (int ms = 0; ms < 1000; ms++) {
            Instant time = Instant.ofEpochMilli(4_000_000_000_000L + ms);
            long stamp = UtcTime.of(time, 0);
            assertThat(UtcTime.instant(stamp)).isEqualTo(time);
            assertThat(((stamp >>> 8) & 0xffffff) * 1000 >>> 24)
                    .as("as a reader that truncates")
                    .isEqualTo(ms);
        }
    }
}
