package io.hotbay.core.lane;

/**
 * What a source has said of the time.
 *
 * @param name which server, grandmaster or master it was
 * @param atNs the monotonic time of the reading
 * @param offsetNs the source's time less the device's, or less the host's for a source that disciplines that
 * @param errorNs how wrong the source and the offset may be, or {@link #UNKNOWN}
 * @param lifeNs for how long the source counts as live without another reading
 * @param grandmaster its PTP identity, or 0
 */
public record TimeReading(
        TimeSource source,
        String name,
        long atNs,
        long offsetNs,
        long errorNs,
        long lifeNs,
        Reach reach,
        long grandmaster) {
    public static final long UNKNOWN = Long.MAX_VALUE;

    /** What the source's own time rests on. */
    public enum Reach {
        /** A clock that only this station follows, or one of which nothing is known. */
        LOCAL,
        /** UTC, with its leap seconds. */
        TRACEABLE
    }
}
