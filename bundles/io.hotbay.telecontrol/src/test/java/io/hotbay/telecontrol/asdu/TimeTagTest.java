package io.hotbay.telecontrol.asdu;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.UtcTime;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTagTest {
    @ParameterizedTest
    @CsvSource({
        "2099-12-31T23:59:59.999Z, 0x1f, UTC, 5fea3b179f0c63",
        "2099-12-31T16:00:00Z, 0x1f, +08:00, 00000000a10100",
        "2030-07-01T10:00:00Z, 0x1f, Europe/Berlin, 0000008c21071e",
        "2030-01-01T00:05:00Z, 0x20, UTC, 0000850041011e",
        "2030-01-01T00:05:00Z, 0x40, UTC, 0000850041011e"
    })
    void hasATwoDigitYearTheSummerBitAndTheClocksValidity(Instant time, int quality, ZoneId zone, String expected) {
        byte[] octets = new byte[7];
        LittleEndian.put(octets, 0, 7, TimeTag.encode(UtcTime.of(time, quality), zone));
        assertThat(HexFormat.of().formatHex(octets)).isEqualTo(expected);
    }

    @Test
    void everyMillisecondSurvives() {
        for (int millisecond = 0; millisecond < 60_000; millisecond++) {
            long stamp = UtcTime.of(Instant.parse("2030-01-01T00:00:00Z").plusMillis(millisecond), 0);
            assertThat(TimeTag.encode(stamp, ZoneId.of("UTC")) & 0xffff).isEqualTo(millisecond);
        }
    }
}
