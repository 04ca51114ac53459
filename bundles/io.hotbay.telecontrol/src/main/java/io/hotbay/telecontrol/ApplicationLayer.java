package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A controlled station as its link sees it: ASDUs go in, and come out in the order of IEC 60870-5-101, table 16. What
 * has come out is kept until it is acknowledged. All state is the slot's, so another version can carry on between any
 * two calls. For the slot's thread only.
 */
public final class ApplicationLayer {
    /** How many answers may wait, besides one for each common address, before requests are turned away. */
    private static final int MAX_BACKLOG = 64;

    /** After so many ASDUs of events an interrogation gets one turn, or a flood would keep it from ever ending. */
    private static final int MAX_EVENT_TURNS = 3;

    private static final int POWER_ON = 0;
    private static final int REMOTE_RESET = 2;

    private static final int INITIALISED = 0;
    private static final int EVENT_TURNS = 1;

    private final Outstation outstation;
    private final long[] state;
    private final Deque<byte[]> unacknowledged;
    private final Deque<byte[]> repeats;
    private final Deque<byte[]> initialisations;
    private final Deque<byte[]> replies;
    private final Draft draft;
    private final Events events;
    private final Interrogations interrogations;
    private final Commands commands;
    private final Requests requests;

    /** Resumes from the slot's state; on a new slot, it opens the event queues and announces the initialisation. */
    public ApplicationLayer(Slot slot, Outstation outstation) {
        this.outstation = outstation;
        state = slot.state().longs("application", 2);
        unacknowledged = slot.state().queue("unacknowledged");
        repeats = slot.state().queue("repeats");
        initialisations = slot.state().queue("initialisations");
        replies = slot.state().queue("replies");
        draft = new Draft(outstation.profile, slot.state().octets("draft"));
        Snapshot snapshot =
                new Snapshot(slot.state(), outstation.points.monitored().size());
        events = new Events(slot, outstation, snapshot);
        interrogations = new Interrogations(slot, outstation, snapshot, events);
        commands = new Commands(slot, outstation, events, replies);
        requests = new Requests(slot, outstation, interrogations, commands, replies);
        if (state[INITIALISED] == 0) {
            announce(POWER_ON);
            state[INITIALISED] = 1;
        }
    }

    private void announce(int reason) {
        initialisations.clear();
        for (int commonAddress : outstation.points.commonAddresses()) {
            initialisations.add(
                    Asdu.system(outstation.profile, TypeId.M_EI_NA_1, Cot.INITIALISED, commonAddress, reason)
                            .octets());
        }
    }

    /** Returns whether so many answers wait that the link must turn requests away. */
    public boolean isFull() {
        return replies.size() + commands.backlog()
                >= MAX_BACKLOG + outstation.points.commonAddresses().size();
    }

    /**
     * Takes an ASDU from the master. Call {@link #submit} once its frame has been consumed.
     *
     * @param linkBroadcast whether it was sent to every station of the line
     */
    public void receive(byte[] asdu, boolean linkBroadcast, long receivedNs) {
        requests.take(asdu, linkBroadcast, receivedNs);
    }

    /** Passes received commands to the core. It is a step of its own so that a failure before it repeats none. */
    public void submit(long nowNs) {
        commands.submit(nowNs);
    }

    /** Takes in what the core has to tell. Call it whenever the slot wakes, so that the feeds keep room for events. */
    public void refresh() {
        commands.collect();
        commands.releaseTerminations();
        events.settle();
    }

    /** Returns whether there is anything to send. */
    public boolean hasData(long nowNs) {
        commands.releaseTerminations();
        return draft.count() > 0
                || !repeats.isEmpty()
                || !initialisations.isEmpty()
                || !replies.isEmpty()
                || ((interrogations.isRunning() || events.next() != null) && !commands.holdsEvents(nowNs));
    }

    /** Returns the next ASDU to send, or null. */
    public byte @Nullable [] next(long nowNs) {
        if (!hasData(nowNs)) {
            return null;
        }
        Deque<byte[]> queue = !repeats.isEmpty() ? repeats : !initialisations.isEmpty() ? initialisations : replies;
        if (!queue.isEmpty()) {
            unacknowledged.add(queue.element());
            return queue.remove();
        }
        if (draft.count() == 0) {
            fillDraft();
        }
        byte[] asdu = draft.octets();
        unacknowledged.add(asdu);
        draft.clear();
        return asdu;
    }

    private void fillDraft() {
        EventQueue queue = events.next();
        if (queue != null && !(interrogations.isRunning() && state[EVENT_TURNS] >= MAX_EVENT_TURNS)) {
            state[EVENT_TURNS] = interrogations.isRunning() ? state[EVENT_TURNS] + 1 : 0;
            queue.pack(draft);
        } else {
            state[EVENT_TURNS] = 0;
            interrogations.pack(draft);
        }
    }

    /** Forgets the oldest ASDU that {@link #next} gave, which the master now has. */
    public void acknowledge() {
        unacknowledged.poll();
    }

    /** Makes {@link #next} give again whatever has not been acknowledged. */
    public void rewind() {
        while (!unacknowledged.isEmpty()) {
            repeats.addFirst(unacknowledged.getLast());
            unacknowledged.removeLast();
        }
    }

    /**
     * Carries on after the master was lost for an unknown time. Events and answers are repeated. Interrogated values
     * have no time tag that would show their age, so a running interrogation begins again instead.
     */
    public void reconnect() {
        rewind();
        repeats.removeIf(asdu -> Cot.isInterrogation(new Asdu(outstation.profile, asdu).cause()));
        interrogations.restart();
    }

    /** Resets the user process: interrogations and selections end, and the station says so. Events stay queued. */
    public void resetProcess(long nowNs) {
        reconnect();
        repeats.removeIf(asdu -> new Asdu(outstation.profile, asdu).type() == TypeId.M_EI_NA_1);
        interrogations.abandon();
        commands.releaseAll(nowNs);
        announce(REMOTE_RESET);
    }
}
