package io.hotbay.example.overcurrent;

import org.jspecify.annotations.Nullable;

/**
 * The operating characteristics of IEC 60255-151, by their {@code setCharact} in IEC 61850-7-3. At M times the start
 * current, an inverse curve operates after TMS (k / (M^alpha - 1) + c), and resets in TMS tr / (1 - M^2).
 */
enum Characteristic {
    // The standard gives tr for D, E and F, and leaves it to the maker for the others.
    /** Type A. */
    NORMAL_INVERSE(9, 0.14, 0, 0.02, 9.7),
    /** Type B. */
    VERY_INVERSE(10, 13.5, 0, 1, 43.2),
    /** Type C. */
    EXTREMELY_INVERSE(12, 80, 0, 2, 58.2),
    /** Type D. */
    IEEE_MODERATELY_INVERSE(4, 0.0515, 0.114, 0.02, 4.85),
    /** Type E. */
    IEEE_VERY_INVERSE(2, 19.61, 0.491, 2, 21.6),
    /** Type F. */
    IEEE_EXTREMELY_INVERSE(1, 28.2, 0.1217, 2, 29.1),
    /** Not in the standard, but in most relays. */
    LONG_TIME_INVERSE(14, 120, 0, 1, 80),
    DEFINITE_TIME(15, 0, 0, 0, 0);

    /** Beyond this multiple the time falls no further (the standard's G_D), which keeps relays in series graded. */
    private static final double GREATEST_MULTIPLE = 20;

    private static final Characteristic[] ALL = values();

    private final int code;
    private final double k;
    private final double c;
    private final double alpha;
    private final double tr;

    Characteristic(int code, double k, double c, double alpha, double tr) {
        this.code = code;
        this.k = k;
        this.c = c;
        this.alpha = alpha;
        this.tr = tr;
    }

    /** Returns the curve of a {@code setCharact}, or null if this relay lacks it. */
    static @Nullable Characteristic of(long code) {
        for (Characteristic curve : ALL) {
            if (curve.code == code) {
                return curve;
            }
        }
        return null;
    }

    /** Returns an inverse curve's time to operate at a TMS of 1. */
    double operateSeconds(double multiple) {
        return multiple <= 1
                ? Double.POSITIVE_INFINITY
                : k / (Math.pow(Math.min(multiple, GREATEST_MULTIPLE), alpha) - 1) + c;
    }

    /** Returns an inverse curve's time to reset from the point of operating, at a TMS of 1 and a multiple below 1. */
    double resetSeconds(double multiple) {
        return tr / (1 - multiple * multiple);
    }
}
