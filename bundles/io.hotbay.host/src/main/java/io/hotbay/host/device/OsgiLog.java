package io.hotbay.host.device;

import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries what the framework and its services log into the device's log. */
@Component(service = {})
public final class OsgiLog {
    private final LogListener listener = OsgiLog::write;

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addReader(LogReaderService reader) {
        reader.addLogListener(listener);
    }

    void removeReader(LogReaderService reader) {
        reader.removeLogListener(listener);
    }

    private static void write(LogEntry entry) {
        Logger log = LoggerFactory.getLogger(entry.getLoggerName());
        if (entry.getLogLevel() == LogLevel.ERROR) {
            log.error(entry.getMessage(), entry.getException());
        } else if (entry.getLogLevel() == LogLevel.WARN) {
            log.warn(entry.getMessage(), entry.getException());
        }
    }
}
