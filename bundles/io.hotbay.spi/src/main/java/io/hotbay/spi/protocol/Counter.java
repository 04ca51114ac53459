package io.hotbay.spi.protocol;

import java.util.concurrent.atomic.AtomicLong;

/** A count that one thread raises and any may read. */
public final class Counter {
    private final AtomicLong count = new AtomicLong();

    public void increment() {
        add(1);
    }

    public void add(long amount) {
        count.addAndGet(amount);
    }

    public long get() {
        return count.get();
    }
}
