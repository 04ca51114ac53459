package io.hotbay.runtime.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptionTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/image-1");

    @TempDir
    Path folder;

    @Test
    void readsAndWritesFormat1() {
        Description description = Description.read(FORMAT_1);
        assertThat(description.settingsAt(Path.of("/opt/relay")))
                .isEqualTo(Map.of(
                        "io.hotbay.station.scl", "/opt/relay/etc/bay.scd",
                        "io.hotbay.mms.port", "10102",
                        "example.breaker.control.target", "(reference=Q1CTRL/CSWI1)"));
        description.write(folder);
        assertThat(folder.resolve(Description.FILE_NAME))
                .hasSameBinaryContentAs(FORMAT_1.resolve(Description.FILE_NAME));
    }

    @Test
    void refusesAnotherFormat() throws IOException {
        Files.writeString(folder.resolve(Description.FILE_NAME), "format=2\n");
        assertThatThrownBy(() -> Description.read(folder)).hasMessageContaining("is not of format 1");
    }
}
