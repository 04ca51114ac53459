package io.hotbay.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A characteristic given by a formula (CURVE) or by points (CSG). Immutable, so any thread may use it. */
@ProviderType
public interface Curve {
    /** Returns the ordinal of {@code setCharact}, such as 9 for IEC normal inverse; or 0 if there is none. */
    int characteristic();

    /**
     * Returns one of {@code setParA} to {@code setParF}, or NaN if the model lacks it.
     *
     * @param letter from {@code 'A'} to {@code 'F'}
     */
    double parameter(char letter);

    /** Returns the first {@code numPts} of {@code crvPts}; a formula has none. */
    List<Point> points();

    /** One point of a curve. Immutable, so any thread may use it. */
    record Point(double x, double y) {}
}
