package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.SlotState;
import java.util.Arrays;

/**
 * The values that the running interrogation has yet to send, each with the commit that it is from. An event that
 * overtakes one replaces it, so the master never sees a point go back (IEC 60870-5-101, clause 7.2.2.2). Its state is
 * the slot's; for the slot's thread only.
 */
final class Snapshot {
    private final long[] elements;

    /** One more than the commit, or 0 for a point that is not due. */
    private final long[] commits;

    Snapshot(SlotState state, int pointCount) {
        elements = state.longs("snapshot.elements", pointCount);
        commits = state.longs("snapshot.commits", pointCount);
    }

    void put(int point, long value, long commit) {
        elements[point] = value;
        commits[point] = commit + 1;
    }

    /** Takes note of an event that is leaving. */
    void update(int point, long value, long commit) {
        if (isDue(point) && commit > commit(point)) {
            put(point, value, commit);
        }
    }

    boolean isDue(int point) {
        return commits[point] != 0;
    }

    long value(int point) {
        return elements[point];
    }

    long commit(int point) {
        return commits[point] - 1;
    }

    void remove(int point) {
        commits[point] = 0;
    }

    void clear() {
        Arrays.fill(commits, 0);
    }
}
