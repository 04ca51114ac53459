package io.hotbay.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFormatTest {
    @Test
    void neitherAMessageNorAnExceptionForgesALineOrSteersATerminal(@TempDir Path logs) throws Exception {
        String hostile = "a\u001b[2J\r\n2030-01-01T00:00:00.000Z INFO  Gate: forged";
        LoggerContext context = new LoggerContext();
        context.setMDCAdapter(new LogbackMDCAdapter());
        context.putProperty("hotbay.logs", logs.toString());
        JoranConfigurator configurator = new JoranConfigurator();
        configurator.setContext(context);
        configurator.doConfigure(Path.of("src/main/resources/logback.xml").toFile());
        context.start();

        context.getLogger("Test").error(hostile, new IllegalStateException(hostile));
        context.stop();

        List<String> lines = Files.readAllLines(logs.resolve("hotbay.log"));
        assertThat(lines).noneMatch(line -> line.contains("\u001b"));
        assertThat(lines).filteredOn(line -> !line.startsWith("  ")).hasSize(1);
        assertThat(lines).containsOnlyOnce("  java.lang.IllegalStateException: a?[2J?");
    }
}
