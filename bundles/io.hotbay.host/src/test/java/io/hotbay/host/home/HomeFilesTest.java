package io.hotbay.host.home;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeFilesTest {
    @Test
    void aSettingCannotNameWhatWouldFillTheHeap(@TempDir Path folder) throws IOException {
        HomeFiles files = new HomeFiles(folder);
        String list = Files.writeString(folder.resolve("points.csv"), "ioa").toString();
        assertThat(files.read(list)).asString().isEqualTo("ioa");

        try (RandomAccessFile file = new RandomAccessFile(list, "rw")) {
            file.setLength((16 << 20) + 1);
        }
        assertThatThrownBy(() -> files.read(list)).hasMessageContaining("16 MiB at most");
        assertThatThrownBy(() -> files.read("/dev/null")).hasMessageContaining("a plain file");
    }
}
