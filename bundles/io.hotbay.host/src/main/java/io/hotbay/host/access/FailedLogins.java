package io.hotbay.host.access;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Puts failed logins into the audit log at a bounded rate, so that a flood needs days to push out even the earlier
 * failures. What exceeds the rate is counted by caller, and written as sums. Any thread may call it.
 */
final class FailedLogins {
    private static final long PERIOD_NS = Duration.ofMinutes(5).toNanos();
    private static final int SINGLE_PER_PERIOD = 30;
    private static final int SUMS_PER_PERIOD = 10;
    private static final Caller OTHERS = new Caller("(several)", "(several)", "(several)");

    private final AuditLog audit;
    private final LongSupplier nowNs;
    private final Map<Caller, Long> unwritten = new LinkedHashMap<>();
    private long periodStartNs;
    private int written;

    FailedLogins(AuditLog audit, LongSupplier nowNs) {
        this.audit = audit;
        this.nowNs = nowNs;
        periodStartNs = nowNs.getAsLong();
    }

    synchronized void add(Caller caller, String reason) {
        if (nowNs.getAsLong() - periodStartNs >= PERIOD_NS) {
            flush();
            periodStartNs = nowNs.getAsLong();
            written = 0;
        }
        if (written < SINGLE_PER_PERIOD) {
            written++;
            audit.add(caller, Kind.LOGIN, Outcome.DENIED, reason);
        } else {
            boolean named = unwritten.containsKey(caller) || unwritten.size() < SUMS_PER_PERIOD;
            unwritten.merge(named ? caller : OTHERS, 1L, Long::sum);
        }
    }

    /** Writes the sums so far. */
    synchronized void flush() {
        unwritten.forEach((caller, count) -> audit.add(caller, Kind.LOGIN, Outcome.DENIED, count + " more failures"));
        unwritten.clear();
    }
}
