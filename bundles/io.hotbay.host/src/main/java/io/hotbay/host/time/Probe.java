package io.hotbay.host.time;

import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import java.io.IOException;

/** One place to ask for the time. For the time thread only. */
interface Probe {
    TimeSource source();

    /** Returns which one of its kind it is, as the settings name it. */
    String name();

    /** Returns how long to wait before asking again. */
    long intervalNs();

    /**
     * Asks, and waits a bounded time for the answer.
     *
     * @param lifeNs for the reading
     * @throws NoTime if the answer is that it has none to give
     * @throws IOException if there is no usable answer; the message says why
     */
    TimeReading read(long lifeNs) throws IOException;

    /** Says for certain that a source is not synchronised, whereas a missing answer may be a lost packet. */
    final class NoTime extends IOException {
        private static final long serialVersionUID = 1L;

        NoTime(String reason) {
            super(reason);
        }
    }
}
