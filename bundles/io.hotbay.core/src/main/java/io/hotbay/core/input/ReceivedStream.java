package io.hotbay.core.input;

import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last message of a stream, in a store of its own, followed by one leaf that says whether it still holds. */
final class ReceivedStream implements Subscription {
    private final StreamBlock block;
    private final List<Variable> members;
    private final Store store;
    private final Variable live;
    private final Values last;
    private final Job expiry;
    private long validUntilNs;
    private volatile @Nullable String fault = "nothing received yet";

    ReceivedStream(StreamBlock block, DataSet dataSet, Lane process) {
        this.block = block;
        members = dataSet.variables();
        int size = members.stream().mapToInt(Variable::leafCount).sum();
        live = new Variable(block.reference(), Fc.ST, Leaf.of(BasicType.BOOLEAN), size);
        store = new Store(new Values(size + 1), Stream.empty(), process.clock());
        last = new Values(size);
        expiry = process.job(this::expire);
    }

    @Override
    public StreamBlock block() {
        return block;
    }

    @Override
    public void deliver(Values values, long validForNs) {
        Fence.check();
        if (fault != null || !last.matches(0, values, 0, last.size())) {
            last.set(0, values, 0, last.size());
            fault = null;
            Transaction.begin()
                    .put(store, 0, last, 0, last.size())
                    .put(store, live.firstLeaf(), 1)
                    .end();
        }
        validUntilNs = store.clock().nowNs() + validForNs;
        expiry.wakeAt(validUntilNs);
    }

    private void expire() {
        // A message may have come between the deadline and this job's turn.
        if (fault == null && store.clock().nowNs() >= validUntilNs) {
            invalidate("expired: no message within the time allowed to live");
        }
    }

    @Override
    public void invalidate(String reason) {
        Fence.check();
        fault = reason;
        expiry.cancel();
        Transaction.begin().put(store, live.firstLeaf(), 0).end();
    }

    @Override
    public @Nullable String fault() {
        return fault;
    }

    /** Returns the publisher's leaves that the message carries at or below {@code reference}. */
    Stream<Variable> leavesOf(String reference) {
        return members.stream()
                .filter(member ->
                        Inputs.covers(member.reference(), reference) || Inputs.covers(reference, member.reference()))
                .flatMap(Variable::leaves)
                .filter(leaf -> Inputs.covers(reference, leaf.reference()));
    }

    /** Returns where a leaf from {@link #leavesOf} lies here, with the quality and time of {@code point} if carried. */
    Source sourceOf(Variable leaf, @Nullable Point point) {
        return new Source(
                store,
                Objects.requireNonNull(copyOf(leaf)),
                point == null ? null : copyOf(point.quality()),
                point == null ? null : copyOf(point.time()),
                live);
    }

    private @Nullable Variable copyOf(@Nullable Variable leaf) {
        int offset = 0;
        for (Variable member : members) {
            if (leaf != null && member.contains(leaf)) {
                return new Variable(
                        leaf.reference(), leaf.fc(), leaf.type(), offset + leaf.firstLeaf() - member.firstLeaf());
            }
            offset += member.leafCount();
        }
        return null;
    }
}
