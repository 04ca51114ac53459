package io.hotbay.runtime;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.turbo.MDCFilter;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.spi.ContextAware;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.LifeCycle;
import ch.qos.logback.core.status.NopStatusListener;
import ch.qos.logback.core.util.FileSize;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Sets Logback up, which finds it as a service. It is code because Logback's XML takes 600 classes to read. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    /** The system property that names the folder of the logs. A command without a home keeps none. */
    static final String FOLDER = "hotbay.logs";

    /** Control characters are replaced and a trace is indented, so that text from a file or a peer cannot forge a line. */
    private static final String PATTERN =
            "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX, UTC} %-5level %logger{0}: %replace(%msg){'\\p{Cc}', '?'}%n"
                    + "%replace(%replace(%ex){'[\\p{Cc}&&[^\\n\\t]]', '?'}){'(?m)^(?=.)', '  '}%nopex";

    private static final List<String> TALKATIVE =
            List.of("org.pcap4j", "org.eclipse.jetty", "org.apache.felix.webconsole", "org.apache.felix.hc");
    private static final int QUEUED_LINES = 4096;
    private static final int OLDER_FILES = 4;
    private static final long FILE_OCTETS = 2 * FileSize.MB_COEFFICIENT;

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        // Otherwise Logback prints its own troubles to standard output.
        loggers.getStatusManager().add(new NopStatusListener());
        String folder = System.getProperty(FOLDER);
        if (folder == null) {
            loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        } else {
            logTo(folder, loggers);
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    static void logTo(String folder, LoggerContext loggers) {
        MDCFilter rehearsals = new MDCFilter();
        rehearsals.setMDCKey("hotbay.rehearsal");
        rehearsals.setValue("true");
        rehearsals.setOnMatch("DENY");
        loggers.addTurboFilter(started(rehearsals, loggers));

        // The trip path never waits for the disk: when the queue is full, lines are dropped.
        AsyncAppender queue = new AsyncAppender();
        queue.setContext(loggers);
        queue.setName("queue");
        queue.setQueueSize(QUEUED_LINES);
        queue.setNeverBlock(true);
        queue.addAppender(file(folder, loggers));
        queue.start();

        // It warns of each stranger that hangs up, which would let anyone push the log out.
        loggers.getLogger("org.apache.sshd").setLevel(Level.ERROR);
        TALKATIVE.forEach(name -> loggers.getLogger(name).setLevel(Level.WARN));
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.INFO);
        root.addAppender(queue);
    }

    private static Appender<ILoggingEvent> file(String folder, LoggerContext loggers) {
        RollingFileAppender<ILoggingEvent> file = new RollingFileAppender<>();
        file.setContext(loggers);
        file.setName("file");
        file.setFile(folder + "/hotbay.log");

        FixedWindowRollingPolicy older = new FixedWindowRollingPolicy();
        older.setParent(file);
        older.setFileNamePattern(folder + "/hotbay.%i.log");
        older.setMaxIndex(OLDER_FILES);
        file.setRollingPolicy(started(older, loggers));

        SizeBasedTriggeringPolicy<ILoggingEvent> size = new SizeBasedTriggeringPolicy<>();
        size.setMaxFileSize(new FileSize(FILE_OCTETS));
        file.setTriggeringPolicy(started(size, loggers));

        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setPattern(PATTERN);
        file.setEncoder(started(encoder, loggers));
        file.start();
        return file;
    }

    private static <T extends ContextAware & LifeCycle> T started(T part, LoggerContext loggers) {
        part.setContext(loggers);
        part.start();
        return part;
    }
}
