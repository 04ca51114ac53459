package io.hotbay.host.slot;

import io.hotbay.core.StationOptions;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.Suspect;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One slot: it calls its present machine, and holds its input while it has none. It is woken by any thread; everything
 * else happens on its lane, so a handover always falls between two inputs.
 */
final class HostSlot implements Suspect {
    private static final Logger LOG = LoggerFactory.getLogger(HostSlot.class);
    private static final int FRAME_BACKLOG = 8192;
    /** More than its interfaces and publishers add in a turn, or a busy lane would never work a backlog off. */
    private static final int HELD_PER_TURN = 4 * Interface.FRAMES_PER_TURN;

    private static final long RESTART_DELAY_NS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long LONGEST_HOLD_NS = StationOptions.DEFAULT_COMMAND_MAX_AGE.toNanos();

    final RunningPlace place;
    final Holdings holdings;

    private final Clock clock;
    private final Job job;
    private @Nullable Outlet outlet;
    private @Nullable FrameQueue frames;
    private @Nullable Deployment deployment;
    private @Nullable Tenancy tenancy;
    private @Nullable Machine machine;
    private @Nullable Thread busy;
    private long receivedNs;
    private long restartNs = Machine.NEVER;
    private boolean closed;
    private boolean closing;
    private boolean deliveringHeld;
    private volatile boolean needsArrivalOrder;
    /** The frame that another machine is passing to this one, and will not pass again if this one hangs on it. */
    private final FrameQueue.Entry passing = new FrameQueue.Entry();

    /** The slots that use this one's holdings. An array, because a commit on the trip path walks it. */
    private volatile HostSlot[] sharers = {};

    /** The slots whose holdings this one uses. */
    private final Set<HostSlot> hosts = new HashSet<>();

    HostSlot(RunningPlace place, Lane lane) {
        this.place = place;
        clock = lane.clock();
        job = lane.job(this::turn);
        holdings = new Holdings(this::wakeWithSharers);
    }

    void open(Outlet opened) {
        outlet = opened;
        resume();
    }

    /** Takes its port and its machine away until it is opened again. */
    void unplug() {
        dismiss();
        holdings.abandonValues();
        outlet = null;
    }

    void wake() {
        job.wake();
    }

    private void wakeWithSharers() {
        job.wake();
        for (HostSlot sharer : sharers) {
            sharer.wake();
        }
    }

    /** Returns the slot of a shared place, which from now on wakes this one too. */
    HostSlot share(String placeName) {
        for (HostSlot known : hosts) {
            if (!known.closed && known.place.place().name().equals(placeName)) {
                return known;
            }
        }
        HostSlot host = place.sharedSlot(placeName);
        if (!closed && hosts.add(host)) {
            host.sharers =
                    Stream.concat(Stream.of(host.sharers), Stream.of(this)).toArray(HostSlot[]::new);
        }
        return host;
    }

    long receivedNs() {
        return receivedNs;
    }

    boolean needsArrivalOrder() {
        return needsArrivalOrder;
    }

    boolean isConnection() {
        return place.place().endpoint() instanceof Endpoint.Listener;
    }

    /** Passes the slot to the version that should run now, if any and if another has it; returns the pause. */
    long resume() {
        Deployment next = place.deployment();
        Outlet way = outlet;
        if (closed || way == null || (next == deployment && machine != null)) {
            return 0;
        }
        long startNs = clock.nowNs();
        dismiss();
        if (next != null) {
            deployment = next;
            Archive archive = place.archive();
            if (archive != null) {
                archive.follow(this);
            }
            Tenancy fresh = new Tenancy(this, way);
            tenancy = fresh;
            guard(() -> {
                Machine made = Objects.requireNonNull(next.machineFor(fresh), "the machine");
                needsArrivalOrder = made.needsArrivalOrder();
                machine = made;
            });
        } else {
            holdings.abandonValues();
        }
        job.wake();
        return clock.nowNs() - startNs;
    }

    private void dismiss() {
        if (tenancy != null) {
            tenancy.revoke();
        }
        tenancy = null;
        machine = null;
        deployment = null;
        restartNs = Machine.NEVER;
    }

    /** Gives the machine a frame now if it can take one, and otherwise keeps it. */
    void offer(int side, byte[] frame, int offset, int length, long arrivedNs) {
        Machine present = machine;
        boolean direct = present != null
                && offset == 0
                && busy != Thread.currentThread()
                && (frames == null || frames.isEmpty());
        if (!closed && !(direct && present != null && deliver(present, side, frame, length, arrivedNs))) {
            hold(side, frame, offset, length, arrivedNs);
        }
        job.wake();
    }

    private void hold(int side, byte[] frame, int offset, int length, long arrivedNs) {
        frames = frames == null ? new FrameQueue(FRAME_BACKLOG) : frames;
        if (!frames.offer(side, frame, offset, length, arrivedNs)) {
            place.counters().named("dropped.slotFull").increment();
        }
    }

    /** Returns whether the frame is done with, rather than left for the version that a failure brought back. */
    private boolean deliver(Machine present, int side, byte[] frame, int length, long arrivedNs) {
        receivedNs = arrivedNs;
        String failure;
        Suspect outer = enter();
        passing.data = frame;
        passing.side = side;
        passing.length = outer == null ? 0 : length;
        try {
            present.onFrame(side, frame, length, clock.nowNs());
            return true;
        } catch (Throwable e) {
            failure = Fence.describe(e);
        } finally {
            leave(outer);
            passing.length = 0;
        }
        return !fail(failure);
    }

    private void turn() {
        if (closed || outlet == null) {
            return;
        }
        // Slots that may share state change their version together, or an old machine would work on a newer one's.
        boolean sharing = deployment != null && deployment.isSharing();
        if (clock.nowNs() >= restartNs || (sharing && machine != null && !place.runs(deployment))) {
            resume();
        }
        StreamEnd stream = outlet instanceof StreamEnd end ? end : null;
        // Read first: what arrived before the end is still served.
        String ended = stream == null ? null : stream.ended();
        takeInput(stream);
        advance();
        noteTurn();
        boolean more = (frames != null && !frames.isEmpty()) || (stream != null && stream.hasNext(holdings.input));
        if (more && machine != null) {
            job.wake();
        } else if (ended != null) {
            close(ended);
        }
    }

    /** Has what may have changed stored: its own, and that of the slots that it uses. */
    private void noteTurn() {
        Archive archive = place.archive();
        if (archive != null) {
            archive.noteTurn();
        } else if (!hosts.isEmpty()) {
            hosts.forEach(HostSlot::noteTurn);
        }
    }

    /** Returns what its machine wants kept over a restart, or null. */
    @Nullable
    Map<String, List<byte[]>> lasting() {
        Machine present = machine;
        AtomicReference<@Nullable Map<String, List<byte[]>>> copy = new AtomicReference<>();
        if (present != null) {
            guard(() -> copy.set(StoredLists.copyOrNull(present.lasting())));
        }
        return copy.get();
    }

    private void takeInput(@Nullable StreamEnd stream) {
        if (frames != null && !frames.isEmpty()) {
            deliverHeld(frames);
        } else if (machine != null && stream != null && stream.hasNext(holdings.input)) {
            receivedNs = stream.moveNext(holdings.input);
        }
    }

    private void deliverHeld(FrameQueue held) {
        for (int count = 0; count < HELD_PER_TURN; count++) {
            Machine present = machine;
            FrameQueue.Entry frame = held.peek();
            if (present == null || frame == null) {
                return;
            }
            deliveringHeld = true;
            if (isTooOldToSend(frame) || deliver(present, frame.side, frame.data, frame.length, frame.receivedNs)) {
                held.remove();
            }
            deliveringHeld = false;
        }
    }

    /** A trip that left long after it was made would pass for a fresh one; the publisher repeats its present state. */
    private boolean isTooOldToSend(FrameQueue.Entry frame) {
        boolean old = frame.side == Slot.UPPER
                && outlet instanceof Bridge
                && clock.nowNs() - frame.receivedNs > LONGEST_HOLD_NS;
        if (old) {
            place.counters().named("dropped.heldTooLong").increment();
        }
        return old;
    }

    private void advance() {
        Machine present = machine;
        if (present == null) {
            return;
        }
        String failure = null;
        long deadlineNs = Machine.NEVER;
        Suspect outer = enter();
        try {
            deadlineNs = present.advance(clock.nowNs());
        } catch (Throwable e) {
            failure = Fence.describe(e);
        } finally {
            leave(outer);
        }
        if (failure != null) {
            fail(failure);
        } else if (!closed) {
            job.wakeAt(deadlineNs);
        }
    }

    List<Map<String, String>> describe(String topic) {
        Machine present = machine;
        List<Map<String, String>> rows = new ArrayList<>();
        if (present != null) {
            guard(() -> present.describe(topic, clock.nowNs()).forEach(row -> rows.add(new LinkedHashMap<>(row))));
        }
        return rows;
    }

    private void guard(Runnable code) {
        String failure;
        Suspect outer = enter();
        try {
            code.run();
            return;
        } catch (Throwable e) {
            failure = Fence.describe(e);
        } finally {
            leave(outer);
        }
        fail(failure);
    }

    private @Nullable Suspect enter() {
        Suspect outer = Fence.enter(this);
        busy = Thread.currentThread();
        return outer;
    }

    private void leave(@Nullable Suspect outer) {
        Fence.leave(outer);
        busy = null;
    }

    @Override
    public void onHang() {
        boolean wasClosing = closing;
        closing = false;
        boolean wentBack = fail("it hung, and its thread was replaced");
        if (wasClosing) {
            close("it hung as it closed");
        }
        if (wentBack && passing.length > 0) {
            hold(passing.side, passing.data, 0, passing.length, receivedNs);
        } else if (!wentBack && deliveringHeld && frames != null) {
            // The same frame would only hang the next machine too.
            frames.remove();
            place.counters().named("dropped.hung").increment();
        }
        passing.length = 0;
        deliveringHeld = false;
        place.afterHang();
    }

    /** Contains a machine's failure, and returns whether an earlier version has taken over. */
    private boolean fail(String reason) {
        Deployment failed = deployment;
        dismiss();
        if (place.reportFault(failed, reason)) {
            resume();
            return true;
        }
        if (isConnection()) {
            close("the protocol failed");
        } else {
            // The same input would only make the next machine fail too.
            holdings.input.clear();
            holdings.abandonValues();
            restartNs = clock.nowNs() + RESTART_DELAY_NS;
            job.wakeAt(restartNs);
        }
        return false;
    }

    void close(String reason) {
        if (closing) {
            return;
        }
        closing = true;
        Archive archive = place.archive();
        if (archive != null && machine != null) {
            advance();
            archive.close();
        }
        Machine last = machine;
        if (last != null) {
            guard(() -> last.onClose(clock.nowNs()));
        }
        closed = true;
        for (HostSlot host : hosts) {
            host.sharers = Stream.of(host.sharers)
                    .filter(sharer -> !sharer.equals(this))
                    .toArray(HostSlot[]::new);
        }
        dismiss();
        job.cancel();
        holdings.close();
        place.forget(this);
        if (outlet instanceof StreamEnd stream && isConnection()) {
            LOG.info("{} {}: {} left: {}", place.protocolName(), place.place().name(), stream.peer(), reason);
            stream.connection().close();
        }
    }
}
