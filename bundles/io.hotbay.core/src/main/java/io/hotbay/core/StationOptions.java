package io.hotbay.core;

import java.time.Duration;

/**
 * How a station runs.
 *
 * @param simulated whether to stand in for missing applications
 * @param commandMaxAge how long a command may have been held before it is refused
 */
public record StationOptions(boolean simulated, Duration commandMaxAge) {
    /** Longer than any delay of a healthy device, and shorter than an operator waits before trying otherwise. */
    public static final Duration DEFAULT_COMMAND_MAX_AGE = Duration.ofSeconds(3);

    public StationOptions(boolean simulated) {
        this(simulated, DEFAULT_COMMAND_MAX_AGE);
    }
}
