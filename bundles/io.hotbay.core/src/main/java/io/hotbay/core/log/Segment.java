package io.hotbay.core.log;

/** What is known of one file of a log without reading it. For the storage lane only. */
final class Segment {
    final String name;
    long size;
    long firstId;
    long firstMs;
    long lastId;
    long lastMs;

    /** The clock may have been set back, so these are not those of the first and last entries. */
    long earliestMs = Long.MAX_VALUE;

    long latestMs;

    Segment(String name, long size) {
        this.name = name;
        this.size = size;
    }

    void note(long id, long timeMs) {
        if (firstId == 0) {
            firstId = id;
            firstMs = timeMs;
        }
        lastId = id;
        lastMs = timeMs;
        earliestMs = Math.min(earliestMs, timeMs);
        latestMs = Math.max(latestMs, timeMs);
    }
}
