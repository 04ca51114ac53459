package io.hotbay.testkit;

import io.hotbay.api.Quality;
import java.time.Instant;

/**
 * One change that {@link Bench#watch} saw. Immutable, so any thread may use it.
 *
 * @param value as the console prints it
 * @param time when it was made, to the microsecond
 */
public record Change(String value, Quality quality, Instant time) {}
