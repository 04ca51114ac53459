package io.hotbay.sv;

import io.hotbay.ber.BerWriter;
import io.hotbay.bus.Blocks;
import io.hotbay.bus.Row;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Sampler;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.sv.wire.Cadence;
import io.hotbay.sv.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one control block (IEC 61850-9-2, 8). Each sample has its instant on the time of day, and a frame leaves when
 * its last sample is due. After a pause it catches up, so that smpCnt has no gap. For the slot's thread only; nothing
 * allocates once it runs.
 */
final class Publisher implements Machine {
    // The order of its numbers in the slot's state. NEXT is the first sample of the next frame, or 0 while it rests.
    private static final int NEXT = 0;
    private static final int SAMPLES = 1;
    private static final int SECONDS = 2;
    private static final int SENT_NS = 3;
    private static final int LAST_COUNT = 4;
    private static final int LAST_SYNCH = 5;
    private static final int FIELDS = 6;

    /** Samples further behind than this are skipped: a subscriber could no longer tell which second they are of. */
    private static final long MOST_LAG_NS = 400_000_000L;
    /** A clock that has been set back further than this is followed rather than waited for. */
    private static final long MOST_LEAD_NS = 20_000_000L;
    /** Catching up must not hold up the other slots of the process thread. */
    private static final int FRAMES_PER_TURN = 4;
    /** How often a resting or slow stream looks whether it is needed, or the clock has been set. */
    private static final long POLL_NS = 100_000_000L;

    private final Slot slot;
    private final Publication publication;
    private final SvStream stream;
    private final Sampler sampler;
    private final Encoder encoder;
    private final Values values;
    private final Feed changes;
    private final long[] state;
    private final Counter sent;
    private final Counter skipped;
    private final Counter clockSteps;
    private final Counter cutStrings;
    private @Nullable Terms terms;
    private @Nullable String obstacle;

    Publisher(Slot slot, Publication publication) {
        this.slot = slot;
        this.publication = publication;
        stream = publication.stream();
        sampler = publication.ied().sampler(stream.block);
        encoder = new Encoder(stream);
        values = new Values(stream.layout.leafCount());
        changes = slot.feed("block", publication.ied(), List.of(stream.block.variable()), Trigger.ANY_CHANGE, 1);
        state = slot.state().longs("publisher", FIELDS);
        sent = slot.counter("sent");
        skipped = slot.counter("skippedSamples");
        clockSteps = slot.counter("clockSetBack");
        cutStrings = slot.counter("cutStrings");
    }

    @Override
    public long advance(long nowNs) {
        Terms present = terms == null || changes.hasEntry() ? readTerms() : terms;
        if (!present.enabled || obstacle != null) {
            state[NEXT] = 0;
            return NEVER;
        }
        if (!isNeeded()) {
            state[NEXT] = 0;
            return nowNs + POLL_NS;
        }
        long epochNs = publication.clock().epochNs();
        align(present.cadence, epochNs);
        for (int frames = 0; frames < FRAMES_PER_TURN && dueNs(present.cadence) <= epochNs; frames++) {
            send(present, nowNs);
        }
        return nowNs + Math.min(Math.max(0, dueNs(present.cadence) - epochNs), POLL_NS);
    }

    private Terms readTerms() {
        // The feed only wakes the slot.
        while (changes.hasEntry()) {
            changes.remove();
        }
        Terms read = publication.terms();
        terms = read;
        obstacle = read.obstacle(stream);
        if (obstacle != null && read.enabled) {
            publication.ied().set(Blocks.attribute(stream.block, "SvEna"), Values.ofNumber(0));
        }
        return read;
    }

    private boolean isNeeded() {
        if (publication.withinBudget() || slot.isWired() || sampler.isSupplied()) {
            return true;
        }
        List<Subscription> subscriptions = publication.inlet().subscriptions();
        for (int i = 0; i < subscriptions.size(); i++) {
            if (subscriptions.get(i).isSampled()) {
                return true;
            }
        }
        return false;
    }

    private long dueNs(Cadence cadence) {
        return cadence.epochNsOf(state[NEXT] + stream.block.asdusPerFrame() - 1);
    }

    /** Turns to the present frame, if there is none to carry on from or the clock has left it too far away. */
    private void align(Cadence cadence, long epochNs) {
        int asdus = stream.block.asdusPerFrame();
        boolean runs = state[NEXT] != 0 && state[SAMPLES] == cadence.samples() && state[SECONDS] == cadence.seconds();
        long leadNs = runs ? dueNs(cadence) - epochNs : 0;
        if (runs && leadNs >= -MOST_LAG_NS && leadNs <= cadence.spanNs(asdus) + MOST_LEAD_NS) {
            return;
        }
        long first = (cadence.sampleAt(epochNs - 1) + 1) / asdus * asdus;
        if (runs && first > state[NEXT]) {
            skipped.add(first - state[NEXT]);
        } else if (runs) {
            clockSteps.increment();
        }
        state[NEXT] = first;
        state[SAMPLES] = cadence.samples();
        state[SECONDS] = cadence.seconds();
    }

    private void send(Terms present, long nowNs) {
        Cadence cadence = present.cadence;
        int timeQuality = UtcTime.quality(publication.clock().timestamp());
        int synch = publication.settings().smpSynch(publication.clock());
        encoder.setGrandmaster(publication.settings().gmIdentity(publication.clock()));
        encoder.begin(present, slot.macAddress(), publication.simulated());
        long end = state[NEXT] + stream.block.asdusPerFrame();
        for (long sample = state[NEXT]; sample < end; sample++) {
            int count = cadence.countOf(sample);
            long takenNs = cadence.epochNsOf(sample);
            sampler.take(values, count, takenNs, cadence.rate());
            encoder.add(present, count, UtcTime.of(takenNs, timeQuality), synch, values);
        }
        BerWriter frame = encoder.end();
        // First, because a listener in this process runs inside the send, and the frame is out even if that hangs.
        state[NEXT] = end;
        state[SENT_NS] = nowNs;
        state[LAST_COUNT] = cadence.countOf(end - 1);
        state[LAST_SYNCH] = synch;
        sent.increment();
        if (encoder.cutStrings() > 0) {
            cutStrings.add(encoder.cutStrings());
        }
        slot.send(frame.array(), 0, frame.length());
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        if (!topic.equals(Row.TOPIC)) {
            return List.of();
        }
        Terms present = publication.terms();
        String condition = publication.simulated() ? "simulated" : "live";
        String problem = "";
        if (!present.enabled || obstacle != null) {
            condition = "disabled";
            problem = Objects.requireNonNullElse(obstacle, "SvEna is false");
        } else if (!isNeeded()) {
            condition = "resting";
            problem = "no interface or application needs it, and io.hotbay.sv.internalFramesPerSecond is used up";
        }
        Row row = Row.published(stream.block, publication.ied(), condition, Wire.COLUMNS)
                .address(present.address)
                .put("svID", present.svId)
                .put("rate", present.cadence)
                .put("missing", skipped.get())
                .messages(sent.get(), nowNs - state[SENT_NS])
                .drops("cutStrings", cutStrings.get())
                .problem(problem);
        if (sent.get() > 0) {
            row.put("smpCnt", state[LAST_COUNT]).put("smpSynch", state[LAST_SYNCH]);
        }
        return List.of(row.columns());
    }
}
