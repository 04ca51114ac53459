package io.hotbay.telecontrol;

import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A controlled station as its link sees it: ASDUs go in, and come out in the order of IEC 60870-5-101, table 16. What
 * has come out is kept until it is acknowledged. All state is the slot's, so several machines may each have one of
 * these on a shared slot, and another version can carry on between any two calls. For the slot's thread only.
 */
public final class ApplicationLayer {
    /** How many answers may wait, besides one for each common address, before requests are turned away. */
    private static final int MAX_BACKLOG = 64;

    /** After so many ASDUs of events the lower ranks get one turn, or a flood would keep them waiting for ever. */
    private static final int MAX_EVENT_TURNS = 3;

    private static final int EVENT_TURNS = 0;
    private static final int OWNER = 1;

    private final Outstation outstation;
    private final long[] state;
    private final Deque<byte[]> unacknowledged;
    private final Deque<byte[]> repeats;
    private final Draft draft;
    private final Functions functions;
    private final Requests requests;
    private final List<Client> clients;

    /** Whether the last refresh left changes in the feeds. */
    private boolean behind;

    /** Resumes from the slot's state; on a new slot, it opens the event queues and announces the initialisation. */
    public ApplicationLayer(Slot slot, Outstation outstation) {

        this.outstation = outstation;
        state = slot.state().longs("application", 2);
        draft = new Draft(outstation.profile, slot.state().octets("draft"));
        functions = new Functions(slot, outstation);
        unacknowledged = functions.outbox.unacknowledged;
        repeats = functions.outbox.repeats;
        requests = new Requests(slot, outstation, functions);
        clients = outstation.station.ieds().stream().map(slot::client).toList();
    }

    /** Returns whether so many answers wait that the link must turn requests away. */
    public boolean isFull() {
        return functions.replies.size()
                        + functions.commands.backlog()
                        + functions.interrogations.readsWaiting()
                        + functions.files.backlog()
                >= MAX_BACKLOG + outstation.points.commonAddresses().size();
    }

    /**
     * Takes an ASDU from the master. Call {@link #submit} once its frame has been consumed.
     *
     * @param linkBroadcast whether it was sent to every station of the line
     * @param startedNs when its frame began to arrive
     */
    public void receive(byte[] asdu, boolean linkBroadcast, long startedNs, long receivedNs) {
        requests.take(asdu, linkBroadcast, startedNs, receivedNs);
    }

    /** Passes received commands to the core. It is a step of its own so that a failure before it repeats none. */
    public void submit(long nowNs) {
        functions.commands.submit(nowNs);
        functions.files.advance(nowNs);
    }

    /** Takes in what the core has to tell and does what is due. Call it whenever the slot wakes; returns its deadline. */
    public long refresh(long nowNs) {
        for (Client client : clients) {
            for (Notice notice = client.peek(); notice != null; notice = client.peek()) {
                if (!functions.commands.onNotice(notice)) {
                    functions.files.onNotice(client, notice);
                }
                client.remove();
            }
        }
        functions.commands.submit(nowNs);
        behind = functions.acquisition.drain();
        return deadlineNs(nowNs);
    }

    /** Does what is due by the clock, and returns when the slot must wake next. */
    public long deadlineNs(long nowNs) {
        long waitUntilNs = functions.commands.eventsWaitUntilNs();
        long deadlineNs = functions.advance(nowNs);
        return behind ? nowNs : waitUntilNs > nowNs ? Math.min(deadlineNs, waitUntilNs) : deadlineNs;
    }

    /** Answers a request as one of an unknown type, and counts it. */
    public void refuseType(Asdu request, String counter) {
        requests.refuse(request, Cot.UNKNOWN_TYPE, counter);
    }

    /** Refuses and counts a request that would change the device, and returns whether it is one. */
    public boolean refuseIfChange(Asdu request, String counter) {
        boolean change = Changes.isChange(request);
        if (change) {
            requests.refuse(request, Changes.answerTo(request), counter);
        }
        return change;
    }

    /** Returns whether there is anything to send. */
    public boolean hasData(Wanted wanted, long nowNs) {
        if (wanted == Wanted.CLASS_2 && !repeats.isEmpty()) {
            // Repetitions are class 1, and a newer value must not overtake them.
            return false;
        }
        return (wanted != Wanted.CLASS_2 && (draft.count() > 0 || urgent() != null))
                || (nowNs >= functions.commands.eventsWaitUntilNs()
                        && (functions.events.next(wanted) != null || lower(wanted) != null));
    }

    /** Returns the next ASDU to send, or null. */
    public byte @Nullable [] next(Wanted wanted, long nowNs) {
        if (!hasData(wanted, nowNs)) {
            return null;
        }
        Deque<byte[]> urgent = wanted == Wanted.CLASS_2 ? null : urgent();
        if (urgent != null) {
            send(urgent, nowNs);
        } else if (draft.count() > 0) {
            sendDraft();
        } else {
            EventQueue events = functions.events.next(wanted);
            LongConsumer lower = lower(wanted);
            if (events != null && (lower == null || state[EVENT_TURNS] < MAX_EVENT_TURNS)) {
                state[EVENT_TURNS] = lower == null ? 0 : state[EVENT_TURNS] + 1;
                pack(events::pack);
            } else {
                state[EVENT_TURNS] = 0;
                Objects.requireNonNull(lower).accept(nowNs);
            }
        }
        return unacknowledged.getLast();
    }

    /** Returns the first queue that ranks above the events and is not empty, or null. */
    private @Nullable Deque<byte[]> urgent() {
        functions.commands.releaseTerminations();
        Replies replies = functions.replies;
        for (Deque<byte[]> queue : List.of(
                repeats,
                replies.initialisations(),
                replies.commands(),
                replies.timely(),
                functions.events.overflowSignals())) {
            if (!queue.isEmpty()) {
                return queue;
            }
        }
        return null;
    }

    /** Returns what sends the first ASDU that ranks below the events, given the time; or null. */
    private @Nullable LongConsumer lower(Wanted wanted) {
        boolean first = wanted != Wanted.CLASS_2;
        boolean second = wanted != Wanted.CLASS_1;
        Replies replies = functions.replies;
        if (first && !functions.events.privateEvents().isEmpty()) {
            return nowNs -> send(functions.events.privateEvents(), nowNs);
        } else if (first && !replies.services().isEmpty()) {
            return nowNs -> send(replies.services(), nowNs);
        } else if (first && functions.interrogations.readsWaiting() > 0) {
            return nowNs -> pack(functions.interrogations::packRead);
        } else if (first && !replies.interrogations().isEmpty()) {
            return nowNs -> send(replies.interrogations(), nowNs);
        } else if (first && functions.interrogations.isRunning()) {
            return nowNs -> pack(functions.interrogations::pack);
        } else if (second && functions.cycles.hasCyclic()) {
            return nowNs -> pack(functions.cycles::packCyclic);
        } else if (first && functions.files.hasData()) {
            return nowNs -> unacknowledged.add(functions.files.next(nowNs));
        }
        return second && functions.cycles.hasBackground() ? nowNs -> pack(functions.cycles::packBackground) : null;
    }

    private void send(Deque<byte[]> queue, long nowNs) {
        byte[] asdu = queue.element();
        unacknowledged.add(queue.equals(repeats) ? asdu : functions.timekeeping.stamped(asdu, nowNs));
        queue.remove();
    }

    private void pack(Consumer<Draft> packer) {
        packer.accept(draft);
        sendDraft();
    }

    private void sendDraft() {
        unacknowledged.add(draft.octets());
        draft.clear();
    }

    /** Forgets the oldest ASDU that {@link #next} gave, which the master now has. */
    public void acknowledge() {
        unacknowledged.poll();
    }

    /** Makes {@link #next} give again whatever has not been acknowledged. */
    public void rewind() {
        functions.outbox.rewind();
    }

    /**
     * Carries on after the master was lost for an unknown time. Events and confirmations are repeated. Other values have
     * no time tag that would show their age, so they are not: reads and interrogations are answered afresh instead.
     */
    public void reconnect() {
        functions.interrogations.repeat(functions.outbox.rewindWithoutSnapshots());
    }

    /** Resets the user process: interrogations, transfers and selections end, and the station says so. Events stay. */
    public void resetProcess() {
        reconnect();
        repeats.removeIf(octets -> outstation.view(octets).type() == TypeId.M_EI_NA_1);
        outstation.points.commonAddresses().forEach(functions::resetProcess);
    }

    /** Ends every selection at once, because the master that made them can no longer be heard. */
    public void releaseSelections(long nowNs) {
        functions.commands.releaseAll(commonAddress -> true);
        functions.commands.submit(nowNs);
    }

    /** Drops all that answers a request, for a master that has made none. Events stay. */
    public void forgetRequests() {
        functions.outbox.keepUnasked();
        functions.replies.clear();
        functions.commands.forget();
        functions.interrogations.abandon(commonAddress -> true);
        functions.files.abandon(commonAddress -> true);
    }

    /** Makes a station that has no requests carry on where the master of another stands. */
    public void becomeCopyOf(ApplicationLayer other) {
        functions.copyFrom(other.functions);
    }

    Lasting lasting() {
        return functions.lasting();
    }

    /** Gives the station to a new link, and returns the number by which {@link #isOwnedBy} knows it. */
    public long takeOver() {
        return ++state[OWNER];
    }

    public boolean isOwnedBy(long owner) {
        return state[OWNER] == owner;
    }

    /** Returns rows about the {@code points} or the {@code files}. */
    public List<Map<String, String>> describe(String topic) {
        return switch (topic) {
            case "points" -> outstation.points.describe();
            case "files" -> functions.files.describe();
            default -> List.of();
        };
    }
}
