package io.hotbay.core.app;

/**
 * Runs code that is called again and again to keep a node's values fresh. Once it keeps throwing, nothing does, so they
 * turn questionable until they are set again. For the process lane only.
 */
final class Routine {
    /** A single failure leaves a value only one turn older. */
    private static final int TOLERATED = 2;

    private final Lease lease;
    private long failuresInARow;

    Routine(Lease lease) {
        this.lease = lease;
    }

    /** Returns whether the code ended normally. */
    boolean run(Runnable code) {
        boolean ended = lease.application().run(code);
        failuresInARow = ended ? 0 : failuresInARow + 1;
        if (failuresInARow == TOLERATED + 1) {
            lease.ageOutputs();
        }
        return ended;
    }
}
