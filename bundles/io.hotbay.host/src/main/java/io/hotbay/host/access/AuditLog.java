package io.hotbay.host.access;

import io.hotbay.host.manage.AuditEntry;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who did what, from where. Three series rotate apart, so that a stranger's failed logins push out nothing else, and a
 * viewer's commands no change. It waits for the disk, so it is not for the trip path. Any other thread may call it.
 */
public final class AuditLog {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);
    private static final long FILE_OCTETS = 2 << 20;
    private static final int LONGEST_TEXT = 2000;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");
    private static final Set<Kind> CHANGES = EnumSet.of(Kind.OPERATE, Kind.VALUE, Kind.SETTING, Kind.SWAP, Kind.USER);

    private final InstantSource clock;
    private final AuditFile changes;
    private final AuditFile sessions;
    private final AuditFile failedLogins;
    private long lastNumber;
    private volatile String fault = "";

    public AuditLog(Path home, InstantSource clock) {
        this(home, clock, FILE_OCTETS);
    }

    AuditLog(Path home, InstantSource clock, long fileOctets) {
        this.clock = clock;
        Path folder = home.resolve("audit");
        changes = new AuditFile(folder, "changes", fileOctets);
        sessions = new AuditFile(folder, "sessions", fileOctets);
        failedLogins = new AuditFile(folder, "failed-logins", fileOctets);
        try {
            latest(1).forEach(entry -> lastNumber = entry.number());
        } catch (ConfigurationException e) {
            fault = "the audit log is not whole: " + e.getMessage();
        }
    }

    /** Adds an entry. A full disk must not keep a breaker from opening, so a failure becomes a warning. */
    public synchronized void add(Caller caller, Kind kind, Outcome outcome, String details) {
        lastNumber++;
        AuditEntry entry = new AuditEntry(
                lastNumber,
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                plain(caller.user()),
                plain(caller.route()),
                plain(caller.from()),
                kind,
                outcome,
                plain(details));
        boolean change = CHANGES.contains(kind) && outcome != Outcome.DENIED;
        AuditFile series = change ? changes : kind == Kind.LOGIN && outcome != Outcome.DONE ? failedLogins : sessions;
        try {
            series.append(entry, change);
        } catch (ConfigurationException e) {
            fault = "the audit log is not whole: " + e.getMessage();
            LOG.error("{}; it lacks {}", fault, entry);
        }
    }

    /** Runs the work, and adds an entry that says how it ended. */
    public <T> T around(Caller caller, Kind kind, String details, Supplier<T> work) {
        try {
            T result = work.get();
            add(caller, kind, Outcome.DONE, details);
            return result;
        } catch (RuntimeException e) {
            add(caller, kind, Outcome.FAILED, details + ": " + e.getMessage());
            throw e;
        }
    }

    synchronized List<AuditEntry> latest(int count) {
        List<AuditEntry> all = Stream.of(changes, sessions, failedLogins)
                .flatMap(series -> series.latest(count).stream())
                .sorted(Comparator.comparingLong(AuditEntry::number))
                .toList();
        return all.subList(Math.max(0, all.size() - Math.max(0, count)), all.size());
    }

    Optional<String> fault() {
        return Optional.of(fault).filter(text -> !text.isEmpty());
    }

    private static String plain(String text) {
        String bounded = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
        return UNPRINTABLE
                .matcher(bounded)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }
}
