package io.hotbay.example.mergingunit;

import java.util.Locale;

/**
 * A short circuit from some phases to earth.
 *
 * @param phases bit 0 for A, bit 1 for B and bit 2 for C
 * @param amperes the RMS current in each of them
 * @param seconds when it goes out by itself; infinite if only a switch ends it
 */
record Fault(int phases, double amperes, double seconds) {
    static final Fault NONE = new Fault(0, 0, 0);

    /** What the busbar can feed into a fault, at which its voltage is gone. */
    static final double MOST_AMPERES = 25_000;

    private static final String USAGE = "; use demo:fault [PHASES [AMPERES [MILLISECONDS]]], as in demo:fault AB 5000";

    /** Reads the arguments of {@code demo:fault}. */
    static Fault parse(String... words) {
        if (words.length > 3) {
            throw new IllegalArgumentException("too many arguments" + USAGE);
        }
        return new Fault(
                words.length > 0 ? phasesOf(words[0]) : 1,
                words.length > 1 ? numberOf(words[1], "the current in A", MOST_AMPERES) : 2000,
                words.length > 2
                        ? numberOf(words[2], "the duration in ms", 3_600_000) / 1000
                        : Double.POSITIVE_INFINITY);
    }

    private static int phasesOf(String word) {
        if (!word.matches("[ABCabc]{1,3}")) {
            throw new IllegalArgumentException("the phases are any of A, B and C, not '" + word + "'" + USAGE);
        }
        return word.toUpperCase(Locale.ROOT).chars().reduce(0, (bits, letter) -> bits | 1 << (letter - 'A'));
    }

    private static double numberOf(String word, String what, double most) {
        double number = word.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(word) : 0;
        if (number < 1 || number > most) {
            throw new IllegalArgumentException(what + " is from 1 to " + (long) most + ", not '" + word + "'" + USAGE);
        }
        return number;
    }

    boolean involves(int phase) {
        return (phases & 1 << phase) != 0;
    }

    String describe() {
        StringBuilder text = new StringBuilder("a fault of " + Math.round(amperes) + " A from ");
        for (int phase = 0; phase < 3; phase++) {
            text.append(involves(phase) ? String.valueOf((char) ('A' + phase)) : "");
        }
        text.append(" to earth, until the breaker opens");
        return Double.isFinite(seconds)
                ? text + " or " + Math.round(seconds * 1000) + " ms have passed"
                : text.toString();
    }
}
