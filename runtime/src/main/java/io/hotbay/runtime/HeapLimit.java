package io.hotbay.runtime;

/**
 * The size that ZGC is asked to keep the heap within. Left alone, it lets garbage fill the greatest heap; under a fixed
 * limit, it collects a large model or a busy server without a break. So the limit follows what is in use, and how fast
 * garbage comes. The heap may pass it, so it never makes a thread wait. One thread calls it.
 */
final class HeapLimit {
    static final long MEGABYTE = 1 << 20;

    /** ZGC holds a third of it back for one page of larger objects. */
    private static final long LEAST_ROOM = 112 * MEGABYTE;

    /** A device in service has its room doubled or halved until the time between collections lies within these. */
    private static final double LEAST_SECONDS_APART = 10;

    private static final double MOST_SECONDS_APART = 60;

    private final long greatest;
    private long room = LEAST_ROOM;

    HeapLimit(long greatest) {
        this.greatest = greatest;
    }

    /** Returns the limit while the device starts, when frequent collections delay no trip. */
    long whileStarting(long used) {
        room = leastRoom(used);
        return Math.min(greatest, used + room);
    }

    /** Returns the limit after collections that have left {@code used} octets. */
    long inService(long used, double secondsApart) {
        if (secondsApart < LEAST_SECONDS_APART) {
            room = Math.min(greatest, 2 * room);
        } else if (secondsApart > MOST_SECONDS_APART) {
            room /= 2;
        }
        room = Math.max(room, leastRoom(used));
        return Math.min(greatest, used + room);
    }

    private static long leastRoom(long used) {
        return Math.max(LEAST_ROOM, used / 2);
    }
}
