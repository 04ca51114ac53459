package io.hotbay.example.recorder;

/** The latest rows of numbers, in a ring. For the process thread; adding allocates nothing. */
final class History {
    private final int width;
    private final int capacity;
    private final double[] ring;
    private int next;
    private int size;

    History(int width, int capacity) {
        this.width = width;
        this.capacity = capacity;
        ring = new double[width * capacity];
    }

    int size() {
        return size;
    }

    int capacity() {
        return capacity;
    }

    void clear() {
        size = 0;
    }

    /** Adds the row that begins at {@code from}. */
    void add(double[] rows, int from) {
        System.arraycopy(rows, from, ring, next * width, width);
        next = (next + 1) % capacity;
        size = Math.min(size + 1, capacity);
    }

    /** Returns a copy of the latest rows, end to end and oldest first. */
    double[] latest(int count) {
        double[] rows = new double[count * width];
        int first = Math.floorMod(next - count, capacity);
        int beforeWrap = Math.min(count, capacity - first);
        System.arraycopy(ring, first * width, rows, 0, beforeWrap * width);
        System.arraycopy(ring, 0, rows, beforeWrap * width, (count - beforeWrap) * width);
        return rows;
    }
}
