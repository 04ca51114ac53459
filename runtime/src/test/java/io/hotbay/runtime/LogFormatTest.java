package io.hotbay.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.MDC;

class LogFormatTest {
    @Test
    void neitherAMessageNorAnExceptionForgesALineOrSteersATerminal(@TempDir Path logs) throws Exception {
        String hostile = "a\u001b[2J\r\n2030-01-01T00:00:00.000Z INFO  Gate: forged";
        LoggerContext context = new LoggerContext();
        context.setMDCAdapter(new LogbackMDCAdapter());
        LogSetup.logTo(logs.toString(), context);
        context.start();

        context.getLogger("Test").error(hostile, new IllegalStateException(hostile));
        context.stop();

        List<String> lines = Files.readAllLines(logs.resolve("hotbay.log"));
        assertThat(lines).noneMatch(line -> line.contains("\u001b"));
        assertThat(lines).filteredOn(line -> !line.startsWith("  ")).hasSize(1);
        assertThat(lines).containsOnlyOnce("  java.lang.IllegalStateException: a?[2J?");
    }

    @Test
    void leavesOutRehearsalsAndTheChatterOfLibraries(@TempDir Path logs) throws Exception {
        LoggerContext context = new LoggerContext();
        context.setMDCAdapter(new LogbackMDCAdapter());
        LogSetup.logTo(logs.toString(), context);
        context.start();

        try (MDC.MDCCloseable mark = MDC.putCloseable("hotbay.rehearsal", "true")) {
            context.getLogger("io.hotbay.Control").error("rehearsed");
        }
        context.getLogger("io.hotbay.Control").debug("detail");
        context.getLogger("org.apache.sshd.Session").warn("stranger");
        context.getLogger("org.eclipse.jetty.Server").info("chatter");
        context.getLogger("io.hotbay.Control").info("real");
        context.stop();

        assertThat(Files.readString(logs.resolve("hotbay.log")))
                .matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]{12}Z INFO  Control: real\n");
    }
}
