package io.hotbay.web.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "relay-1.2.jar,relay-1.2.jar",
        "../up.jar,upload.jar",
        "..,upload.jar",
        "/a/b.jar,_a_b.jar",
        "'',upload.jar"
    })
    void aFileStaysInTheFolderWhateverItsNameAndGoesAfterUse(String given, String stored) {
        String seen = new Uploads(folder).with(given, new ByteArrayInputStream(new byte[3]), file -> {
            assertThat(file).hasSize(3);
            assertThat(file.getParent()).hasParent(folder);
            return file.getFileName().toString();
        });

        assertThat(seen).isEqualTo(stored);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void oneOctetTooManyIsRefused() {
        ByteArrayInputStream content = new ByteArrayInputStream(new byte[(Uploads.MOST_MEGABYTES << 20) + 1]);

        assertThatThrownBy(() -> new Uploads(folder).with("big.jar", content, file -> "taken"))
                .hasMessageContaining("64 MB at most");
        assertThat(folder).isEmptyDirectory();
    }
}
