package io.hotbay.telecontrol;

import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.MonitorPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Station and group interrogation (IEC 60870-5-101, clause 7.4.5). Requests are served one after another, each from a
 * {@link Snapshot} taken when its turn comes. One waits at most for each common address and qualifier, since a
 * repetition replaces it. Its state is the slot's; for the slot's thread only.
 */
final class Interrogations {
    /** About what one more frame costs in octets: its framing, its header and the poll for it. */
    private static final int FRAME_COST = 18;

    private static final int STARTED = 0;

    private final Profile profile;
    private final List<MonitorPoint> points;
    private final Snapshot snapshot;
    private final Events events;
    private final Deque<byte[]> requests;
    private final long[] state;
    private final Values leaves;
    private final Counter completed;

    Interrogations(Slot slot, Outstation outstation, Snapshot snapshot, Events events) {
        this.snapshot = snapshot;
        this.events = events;
        profile = outstation.profile;
        points = outstation.points.monitored();
        requests = slot.state().queue("interrogations");
        state = slot.state().longs("interrogations", 1);
        leaves = new Values(outstation.largestScope);
        completed = slot.counter("interrogations");
    }

    /** Takes an activation or deactivation for one common address, and returns whether it is accepted. */
    boolean take(Asdu request) {
        if (!Cot.isInterrogation(request.qualifier())) {
            return false;
        }
        boolean replaced = false;
        for (byte[] octets : List.copyOf(requests)) {
            Asdu earlier = new Asdu(profile, octets);
            if (earlier.commonAddress() == request.commonAddress() && earlier.qualifier() == request.qualifier()) {
                if (Arrays.equals(octets, requests.peek())) {
                    restart();
                }
                replaced = requests.remove(octets);
            }
        }
        return request.cause() == Cot.ACTIVATION ? requests.add(request.octets()) : replaced;
    }

    boolean isRunning() {
        return !requests.isEmpty();
    }

    /** Makes the running interrogation begin again, with fresh values. */
    void restart() {
        state[STARTED] = 0;
    }

    void abandon() {
        restart();
        requests.clear();
    }

    /**
     * Fills the draft with the next part of the running interrogation: values, its termination, or the older events
     * that the next values must not overtake.
     */
    void pack(Draft draft) {
        Asdu request = new Asdu(profile, requests.element());
        if (state[STARTED] == 0) {
            start(request);
        }
        int test = request.isTest() ? Cot.TEST : 0;
        List<Integer> chosen = choose();
        if (chosen.isEmpty()) {
            draft.begin(TypeId.C_IC_NA_1, false, Cot.TERMINATION | test, request.originator(), request.commonAddress());
            draft.add(0, request.qualifier(), 0);
            restart();
            requests.remove();
            completed.increment();
            return;
        }
        for (int point : chosen) {
            if (events.queueOf(point).hasEventUpTo(snapshot.commit(point))) {
                events.queueOf(point).pack(draft);
                return;
            }
        }
        int first = chosen.get(0);
        boolean sequence = chosen.size() > 1 && address(chosen.get(chosen.size() - 1)) - address(first) < chosen.size();
        draft.begin(type(first), sequence, request.qualifier() | test, request.originator(), request.commonAddress());
        for (int point : chosen) {
            draft.add(address(point), snapshot.value(point), 0);
            snapshot.remove(point);
        }
    }

    private void start(Asdu request) {
        int group = request.qualifier() - Cot.STATION_INTERROGATION;
        int commonAddress = request.commonAddress();
        snapshot.clear();
        for (int index = 0; index < points.size(); index++) {
            MonitorPoint point = points.get(index);
            if (point.row().commonAddress() == commonAddress
                    && (group == 0 || point.row().group() == group)) {
                long commit = point.ied().read(point.scope(), leaves, 0);
                snapshot.put(index, point.encode(leaves), commit);
            }
        }
        state[STARTED] = 1;
    }

    /** Returns the points of the next ASDU: a run of addresses that is worth a frame, or else the short runs together. */
    private List<Integer> choose() {
        List<Integer> chosen = new ArrayList<>();
        int index = nextDue(0);
        if (index == points.size()) {
            return chosen;
        }
        TypeId type = type(index);
        int capacity = Draft.capacity(profile, type, false);
        while (index < points.size() && type(index) == type && chosen.size() < capacity) {
            int end = endOfRun(index, Draft.capacity(profile, type, true));
            boolean ownFrame = (end - index - 1) * profile.objectAddressSize() > FRAME_COST;
            if (ownFrame && chosen.isEmpty()) {
                return IntStream.range(index, end).boxed().toList();
            }
            for (int point = index; !ownFrame && point < end && chosen.size() < capacity; point++) {
                chosen.add(point);
            }
            index = nextDue(end);
        }
        return chosen;
    }

    private int nextDue(int from) {
        int index = from;
        while (index < points.size() && !snapshot.isDue(index)) {
            index++;
        }
        return index;
    }

    private int endOfRun(int first, int maxLength) {
        int end = first + 1;
        while (end < Math.min(points.size(), first + maxLength)
                && snapshot.isDue(end)
                && type(end) == type(first)
                && address(end) == address(end - 1) + 1) {
            end++;
        }
        return end;
    }

    private int address(int point) {
        return points.get(point).row().objectAddress();
    }

    private TypeId type(int point) {
        return points.get(point).row().type().untagged();
    }
}
