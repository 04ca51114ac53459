package io.hotbay.goose;

import io.hotbay.ber.BerWriter;
import io.hotbay.bus.Blocks;
import io.hotbay.bus.Row;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one control block (IEC 61850-8-1, 18.1.2.5). Each commit that changes a member is one state, which is
 * encoded once and repeated until the next. For the slot's thread only; nothing allocates once it runs.
 */
final class Publisher implements Machine {
    /** The name of its numbers in the slot's state, and their order. */
    static final String NUMBERS = "publisher";

    static final int ST_NUM = 0;
    static final int SQ_NUM = 1;
    private static final int TIME = 2;
    private static final int DUE_NS = 3;
    private static final int INTERVAL_MS = 4;
    private static final int SENT_NS = 5;
    private static final int PHASE = 6;
    private static final int FIRST_COMMIT = 7;
    static final int FIELDS = 8;

    // Values of PHASE, which starts at 0 before the model has been read.
    private static final long DISABLED = 1;
    private static final long ENABLED = 2;

    private static final int LEAST_FEED_CAPACITY = 256;
    private static final int WHOLE_CHANGES_QUEUED = 4;
    /** A burst on one block must not hold up the other slots of the process thread. */
    private static final int STATES_PER_TURN = 16;

    private static final long NS_PER_MS = 1_000_000;

    private final Slot slot;
    private final Publication publication;
    private final GooseStream stream;
    private final Encoder encoder;
    private final Feed feed;
    private final long[] state;
    private final Values values;
    private final Octets data;
    private final Counter sent;
    private final Counter states;
    private final Counter lostChanges;
    private final Counter staleStates;
    private final Counter cutStrings;
    /** Null until the block has been read out of {@link #values}, and again when it changes there. */
    private @Nullable Terms terms;

    private boolean blockChanged;
    private @Nullable String obstacle;

    Publisher(Slot slot, Publication publication) {
        this.slot = slot;
        this.publication = publication;
        stream = publication.stream();
        encoder = new Encoder(stream, publication.simulated());
        int capacity = Math.max(LEAST_FEED_CAPACITY, WHOLE_CHANGES_QUEUED * stream.memberCount());
        feed = slot.feed("members", publication.ied(), publication.watched(), Trigger.ANY_CHANGE, capacity);
        state = slot.state().longs(NUMBERS, FIELDS);
        values = slot.state()
                .values("values", stream.leafCount() + stream.block.variable().leafCount());
        data = slot.state().octets("allData");
        sent = slot.counter("sent");
        states = slot.counter("states");
        lostChanges = slot.counter("lostChanges");
        staleStates = slot.counter("staleStates");
        cutStrings = slot.counter("cutStrings");
    }

    @Override
    public long advance(long nowNs) {
        if (state[PHASE] == 0) {
            state[FIRST_COMMIT] = publication.ied().read(publication.watched(), values);
            terms = null;
            publish(publication.clock().timestamp(), nowNs);
        }
        int published = 0;
        // A stale state is held back, and sent only if it turns out to be the present one.
        boolean holding = false;
        long heldTime = 0;
        while (feed.hasEntry()) {
            // The feed was open before the first state was read, and may repeat what that held.
            if (feed.commit() > state[FIRST_COMMIT]) {
                if (published == STATES_PER_TURN) {
                    return nowNs;
                }
                feed.copyTo(values, stream.offsetOf(feed.member()));
                if (feed.member() == stream.memberCount()) {
                    terms = null;
                    blockChanged = true;
                }
                if (feed.endsCommit()) {
                    if (holding) {
                        staleStates.increment();
                    }
                    heldTime = feed.timestamp();
                    holding = isStale(heldTime, nowNs) && terms().enabled();
                    if (!holding) {
                        publish(heldTime, nowNs);
                        published++;
                    }
                }
            }
            if (feed.followsLoss()) {
                lostChanges.add(feed.lostCount() - lostChanges.get());
            }
            feed.remove();
        }
        if (holding) {
            publish(heldTime, nowNs);
        }
        if (state[PHASE] != ENABLED) {
            return NEVER;
        }
        if (nowNs >= state[DUE_NS]) {
            repeat(nowNs);
        }
        return state[DUE_NS];
    }

    /** A commit has only the time of day, which may have been set since, so the block must have been silent too. */
    private boolean isStale(long time, long nowNs) {
        return nowNs - state[SENT_NS] > Wire.LONGEST_WAIT_NS
                && Math.abs(publication.clock().epochNs() - UtcTime.epochNs(time)) > Wire.LONGEST_WAIT_NS;
    }

    private Terms terms() {
        if (terms == null) {
            terms = Terms.of(stream.block, values.slice(stream.leafCount(), values.size() - stream.leafCount()));
        }
        return terms;
    }

    /** Shows in NdsCom whether the messages fit a frame, which a longer GoID may have ended. */
    private void commission() {
        obstacle = terms().obstacle(stream);
        Ied ied = publication.ied();
        ied.set(Blocks.attribute(stream.block, "NdsCom"), Values.ofNumber(obstacle == null ? 0 : 1));
        if (obstacle != null) {
            ied.set(Blocks.attribute(stream.block, "GoEna"), Values.ofNumber(0));
        }
    }

    private void publish(long time, long nowNs) {
        if (blockChanged) {
            blockChanged = false;
            commission();
        }
        if (!terms().enabled() || obstacle != null) {
            state[PHASE] = DISABLED;
            return;
        }
        cutStrings.add(encoder.data(values, data));
        state[ST_NUM] = state[PHASE] == ENABLED ? Wire.successor(state[ST_NUM]) : 1;
        state[SQ_NUM] = 0;
        state[TIME] = time;
        state[INTERVAL_MS] = terms().curve().minMs();
        state[DUE_NS] = nowNs + state[INTERVAL_MS] * NS_PER_MS;
        state[PHASE] = ENABLED;
        states.increment();
        send(nowNs);
    }

    private void repeat(long nowNs) {
        state[SQ_NUM] = Wire.successor(state[SQ_NUM]);
        state[INTERVAL_MS] = terms().curve().after(state[INTERVAL_MS]);
        // Counted from the deadline, so that small delays do not add up; what a long one missed is not made up for.
        long intervalNs = state[INTERVAL_MS] * NS_PER_MS;
        state[DUE_NS] = (nowNs - state[DUE_NS] < intervalNs / 2 ? state[DUE_NS] : nowNs) + intervalNs;
        send(nowNs);
    }

    private void send(long nowNs) {
        long timeToLiveMs = terms().curve().timeToLiveMs(state[INTERVAL_MS]);
        BerWriter frame = encoder.frame(
                terms(), slot.macAddress(), timeToLiveMs, state[TIME], state[ST_NUM], state[SQ_NUM], data);
        slot.send(frame.array(), 0, frame.length());
        state[SENT_NS] = nowNs;
        sent.increment();
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        if (!topic.equals(Row.TOPIC)) {
            return List.of();
        }
        String live = publication.simulated() ? "simulated" : "live";
        Row row = Row.published(
                        stream.block, publication.ied(), state[PHASE] == ENABLED ? live : "disabled", Wire.COLUMNS)
                .address(terms().address())
                .messages(sent.get(), nowNs - state[SENT_NS])
                .drops("cutStrings", cutStrings.get())
                .drops("lostChanges", feed.lostCount())
                .drops("staleStates", staleStates.get())
                .problem(state[PHASE] == DISABLED ? Objects.requireNonNullElse(obstacle, "GoEna is false") : "");
        if (sent.get() > 0) {
            row.put("stNum", state[ST_NUM]).put("sqNum", state[SQ_NUM]);
        }
        return List.of(row.columns());
    }
}
