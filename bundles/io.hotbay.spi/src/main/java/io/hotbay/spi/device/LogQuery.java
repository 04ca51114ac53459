package io.hotbay.spi.device;

import io.hotbay.spi.model.LogModel;

/**
 * Which entries of a log are wanted, oldest first. Times are milliseconds since 1970, and bounds are inclusive.
 *
 * @param afterId the entry to start after, or 0 for none
 * @param afterMs where to start instead if the log does not hold that entry
 * @param limit how many to return at most; the core may return fewer
 */
public record LogQuery(LogModel log, long fromMs, long toMs, long afterId, long afterMs, int limit) {

    /** Returns the query for the first {@code limit} entries of a log. */
    public static LogQuery all(LogModel log, int limit) {
        return new LogQuery(log, 0, Long.MAX_VALUE, 0, 0, limit);
    }

    /** Returns this query for a range of time. */
    public LogQuery between(long fromMs, long toMs) {
        return new LogQuery(log, fromMs, toMs, afterId, afterMs, limit);
    }

    /** Returns this query for what follows an entry. */
    public LogQuery after(long afterId, long afterMs) {
        return new LogQuery(log, fromMs, toMs, afterId, afterMs, limit);
    }
}
