package io.hotbay.core.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoreTest {
    private static final Leaf PLAIN = new Leaf(BasicType.INT32, null, Trigger.DATA_CHANGE);
    private static final Variable PAIR = new Variable("pair", Fc.ST, new ArrayOf(PLAIN, 2), 0);
    private static final Variable UPDATED =
            new Variable("updated", Fc.MX, new Leaf(BasicType.INT32, null, Trigger.DATA_UPDATE), 2);
    private static final Variable STAMP = new Variable("t", Fc.ST, Leaf.of(BasicType.TIMESTAMP), 3);

    private final ManualTime time = new ManualTime();
    private final Store store = new Store(new Values(4), Stream.of(PAIR, UPDATED, STAMP), time);

    @Test
    void readerNeverSeesHalfACommit() {
        int commits = 200_000;
        Thread writer = new Thread(() -> IntStream.rangeClosed(1, commits).forEach(this::setPair));
        writer.start();
        Values seen = new Values(2);
        do {
            long commit = store.read(PAIR, seen, 0);
            if (seen.number(0) != -seen.number(1) || seen.number(0) != commit) {
                throw new AssertionError("commit " + commit + " read as " + seen.number(0) + ", " + seen.number(1));
            }
        } while (seen.number(0) < commits);
        assertThat(seen.number(1)).isEqualTo(-commits);
    }

    @Test
    void equalValueTriggersOnlyAnUpdate() {
        RingFeed feed = store.feed(List.of(PAIR, UPDATED), -1, 8, () -> {});
        Transaction.begin().put(store, 0, 0).put(store, 2, 0).end();
        assertThat(List.of(feed.member(), feed.triggers())).containsExactly(1, Trigger.DATA_UPDATE);
        assertThat(feed.endsCommit()).isTrue();
        feed.remove();
        assertThat(feed.hasEntry()).isFalse();
    }

    @Test
    void stepSeesWhatWasStagedBeforeItAndStampsTheTimeOfTheCommit() {
        Step adding = (commit, staged, index, leaf, timestamp) -> {
            commit.put(leaf, commit.number(0) + staged.number(index));
            commit.stamp(3, timestamp);
        };
        Transaction.begin()
                .put(store, 0, 4)
                .step(store, adding, 5, 1, Transaction.NOW)
                .put(store, 0, 7)
                .end();
        assertThat(List.of(store.number(0), store.number(1))).containsExactly(7L, 9L);
        assertThat(UtcTime.instant(store.number(3))).isEqualTo(ManualTime.START);
    }

    @Test
    void unitThatThrowsSetsNothing() {
        assertThatThrownBy(() -> Transaction.atomically(() -> {
                    setPair(5);
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        Transaction.begin().put(store, 2, 7).end();
        assertThat(List.of(store.number(0), store.number(2))).containsExactly(0L, 7L);
    }

    @Test
    void fullFeedKeepsTheOldestAndThenGivesTheLast() {
        RingFeed feed = store.feed(List.of(PAIR), Trigger.ANY_CHANGE, 3, () -> {});
        IntStream.rangeClosed(1, 10).forEach(this::setPair);
        List<String> entries = new ArrayList<>();
        Values values = new Values(2);
        for (; feed.hasEntry(); feed.remove()) {
            feed.copyTo(values, 0);
            entries.add(values.number(0) + (feed.followsLoss() ? " after a loss" : ""));
        }
        assertThat(entries).containsExactly("1", "2", "3", "10 after a loss");
        assertThat(feed.lostCount()).isEqualTo(7);
    }

    @Test
    void feedNeverSkipsWithoutSayingSoNorGoesBack() {
        Random random = new Random(101);
        RingFeed feed = store.feed(List.of(PAIR, UPDATED), Trigger.ANY_CHANGE, 7, () -> {});
        Values values = new Values(2);
        int written = 0;
        long last = 0;
        for (int step = 0; step < 20_000 || feed.hasEntry(); step++) {
            if (step < 20_000 && random.nextInt(5) < 2) {
                setPair(++written);
                Transaction.begin().put(store, 2, random.nextInt(2)).end();
            } else if (feed.hasEntry()) {
                if (feed.member() == 0) {
                    feed.copyTo(values, 0);
                    assertThat(values.number(0))
                            .isEqualTo(-values.number(1))
                            .isBetween(last + 1, feed.followsLoss() ? written : last + 1);
                    last = values.number(0);
                }
                feed.remove();
            }
        }
        assertThat(last).isEqualTo(written);
        assertThat(feed.lostCount()).isPositive();
    }

    @Test
    void closedFeedStopsFillingAndLeavesTheOthers() {
        RingFeed closed = store.feed(List.of(PAIR), Trigger.ANY_CHANGE, 4, () -> {});
        RingFeed open = store.feed(List.of(PAIR), Trigger.ANY_CHANGE, 4, () -> {});
        closed.close();
        setPair(1);
        assertThat(List.of(closed.hasEntry(), open.hasEntry())).containsExactly(false, true);
    }

    private void setPair(int value) {
        Transaction.begin().put(store, 0, value).put(store, 1, -value).end();
    }
}
