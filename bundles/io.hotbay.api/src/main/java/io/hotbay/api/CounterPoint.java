package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A counter (BCR, SEC, or an INS such as OpCnt) that an application drives. Its count outlives a restart, and is old data
 * until it is set or counted on. Any thread may call it.
 */
@ProviderType
public interface CounterPoint extends IntegerPoint {
    /**
     * Counts on, with good quality, and from 0 again after the greatest value of its type. No count is lost between
     * threads or within an {@link LogicalNode#update}.
     *
     * @throws IllegalArgumentException if {@code amount} is negative
     */
    void add(long amount);
}
