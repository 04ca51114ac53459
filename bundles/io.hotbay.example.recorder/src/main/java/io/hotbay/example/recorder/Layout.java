package io.hotbay.example.recorder;

import java.util.List;

/**
 * What is recorded. A row has a number for each analogue channel, NaN if it is missing, and then one whose bit n is the
 * status channel n. Immutable.
 */
record Layout(String station, String device, double hertz, List<Analogue> analogues, List<String> statuses) {
    /** A double holds whole numbers of this many bits, in words of 16. */
    static final int MOST_STATUSES = 48;

    record Analogue(String name, String unit) {}

    Layout {
        if (statuses.size() > MOST_STATUSES) {
            throw new IllegalArgumentException(
                    "it records at most " + MOST_STATUSES + " status channels, not " + statuses.size());
        }
    }

    int width() {
        return analogues.size() + 1;
    }
}
