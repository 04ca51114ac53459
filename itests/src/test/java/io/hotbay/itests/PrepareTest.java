package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Shell;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrepareTest {
    private static final String ARCHIVED = "source: shared objects file (top)";

    @TempDir
    Path folder;

    @Test
    void anArchiveIsUsedOnlyWhereItFitsAndNeverSaysAWord() throws IOException {
        Path copy = folder.resolve("a copy");
        Shell.output("cp", "-r", Hotbay.DISTRIBUTION.toString(), copy.toString());
        String program = copy.resolve("bin/hotbay").toString();
        assertThat(classesLoadedBy(program)).as("made elsewhere").doesNotContain(ARCHIVED);

        Path archive = copy.toRealPath().resolve("cds/hotbay.jsa");
        assertThat(Shell.output(program, "prepare")).isEqualTo("Wrote " + archive + '\n');
        assertThat(classesLoadedBy(program)).as("made here").contains(ARCHIVED);

        try (FileChannel file = FileChannel.open(archive, StandardOpenOption.WRITE)) {
            file.truncate(file.size() / 4);
        }
        assertThat(classesLoadedBy(program)).as("cut short").doesNotContain(ARCHIVED);
    }

    /** Starts the JVM as for a device, and returns its log of classes. */
    private String classesLoadedBy(String program) throws IOException {
        Path log = Files.createTempFile(folder, "classes", ".log");
        Shell.Result result =
                Shell.run(List.of("env", "HOTBAY_JAVA_OPTS=-Xlog:class+load:file=" + log, program, "run", "--version"));
        assertThat(result.err()).isEmpty();
        assertThat(result.out()).matches("hotbay \\S+\n");
        assertThat(result.status()).isZero();
        assertThat(log).content().contains("io.hotbay.runtime.Main");
        return Files.readString(log);
    }
}
