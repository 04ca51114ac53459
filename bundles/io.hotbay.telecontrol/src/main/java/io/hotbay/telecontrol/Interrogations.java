package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.Role;
import io.hotbay.telecontrol.points.Row;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Station, group and counter interrogation, and the read procedure (IEC 60870-5-101, clauses 7.4.5, 7.4.8 and 7.4.14).
 * Requests are served one after another, and their values follow the events that happened before. One interrogation waits
 * at most for each common address and qualifier, since a repetition replaces it. Its state is the slot's; for the slot's
 * thread only.
 */
final class Interrogations {
    private static final int STARTED = 0;
    private static final int LAST_EARLIER_EVENT = 1;
    private static final int LAST_EVENT_BEFORE_READ = 2;
    private static final int OVERFLOW_POINT_DUE = 3;
    private static final int NEXT_PARAMETER = 4;

    private final Outstation outstation;
    private final PointStates states;
    private final Events events;
    private final Totals totals;
    private final Parameters parameters;
    private final Batches batches;
    private final Deque<byte[]> requests;
    private final Deque<byte[]> reads;
    private final long[] state;
    private final Counter completed;

    Interrogations(
            Slot slot, Outstation outstation, PointStates states, Events events, Totals totals, Parameters parameters) {
        this.outstation = outstation;
        this.states = states;
        this.events = events;
        this.totals = totals;
        this.parameters = parameters;
        batches = new Batches(outstation, states, Field.DUE_INTERROGATED);
        requests = slot.state().queue("interrogations");
        reads = slot.state().queue("reads");
        state = slot.state().longs("interrogations", 5);
        completed = slot.counter("interrogations");
    }

    /** Takes an activation or deactivation with a known qualifier, and returns whether it is accepted. */
    boolean take(Asdu request) {
        boolean replaced = false;
        for (byte[] octets : List.copyOf(requests)) {
            Asdu earlier = outstation.view(octets);
            if (earlier.type() == request.type()
                    && earlier.commonAddress() == request.commonAddress()
                    && earlier.qualifier() == request.qualifier()) {
                if (Arrays.equals(octets, requests.peek())) {
                    restart();
                }
                replaced = requests.remove(octets);
            }
        }
        return request.cause() == Cot.ACTIVATION ? requests.add(request.octets()) : replaced;
    }

    /** Takes a read, and returns whether there is anything to read at its address. */
    boolean takeRead(Asdu request) {
        int point = outstation.points.indexAt(request.commonAddress(), request.objectAddress());
        boolean known = point >= 0
                ? outstation.point(point).element().kind() != Element.Kind.PROTECTION
                : request.objectAddress() == outstation.settings.overflowAddress()
                        && outstation.hasOverflowPoint(request.commonAddress());
        state[LAST_EVENT_BEFORE_READ] = events.lastNumber();
        return known && reads.add(request.octets());
    }

    int readsWaiting() {
        return reads.size();
    }

    boolean isRunning() {
        return !requests.isEmpty();
    }

    /** Makes the running interrogation begin again, with fresh values. */
    void restart() {
        state[STARTED] = 0;
    }

    /** Serves again, before those that wait, reads and interrogations whose answers may not have arrived. */
    void repeat(List<Asdu> earlier) {
        restart();
        List<byte[]> waiting = Stream.concat(reads.stream(), requests.stream()).toList();
        reads.clear();
        requests.clear();
        for (Asdu request : Stream.concat(earlier.stream(), waiting.stream().map(outstation::view))
                .toList()) {
            if (request.type() == TypeId.C_RD_NA_1) {
                takeRead(request);
            } else {
                take(request);
            }
        }
    }

    /** Carries on under a new point list: a read of a point that has left it is dropped. */
    void adopt() {
        repeat(List.of());
    }

    void abandon(IntPredicate commonAddresses) {
        restart();
        requests.removeIf(octets -> commonAddresses.test(outstation.view(octets).commonAddress()));
        reads.removeIf(octets -> commonAddresses.test(outstation.view(octets).commonAddress()));
    }

    /** Fills the draft with the answer to the oldest read, or with the older events that it must not overtake. */
    void packRead(Draft draft) {
        Asdu request = outstation.view(reads.element());
        int point = outstation.points.indexAt(request.commonAddress(), request.objectAddress());
        int cause = Cot.REQUEST | (request.isTest() ? Cot.TEST : 0);
        if (point < 0) {
            events.overflow.pack(draft, cause, request);
        } else if (events.queueOf(point).hasUpTo(state[LAST_EVENT_BEFORE_READ])) {
            events.queueOf(point).pack(draft);
            return;
        } else {
            totals.showIfNeverFrozen(point);
            draft.begin(
                    outstation.point(point).row().type().untagged(),
                    false,
                    cause,
                    request.originator(),
                    request.commonAddress());
            draft.add(request.objectAddress(), states.get(point, Field.SETTLED), 0);
        }
        reads.remove();
    }

    /**
     * Fills the draft with the next part of the running interrogation: values, its termination, or the older events
     * that the next values must not overtake.
     */
    void pack(Draft draft) {
        Asdu request = outstation.view(requests.element());
        boolean counters = request.type() == TypeId.C_CI_NA_1;
        int group = counters ? Totals.groupOf(request.qualifier()) : request.qualifier() - Cot.STATION_INTERROGATION;
        if (state[STARTED] == 0) {
            start(request.commonAddress(), counters, group);
        }
        int test = request.isTest() ? Cot.TEST : 0;
        int cause = ((counters ? Cot.COUNTER_INTERROGATION : Cot.STATION_INTERROGATION) + group) | test;
        if (batches.isDue()) {
            List<Integer> chosen = batches.choose();
            for (int point : chosen) {
                if (events.queueOf(point).hasUpTo(state[LAST_EARLIER_EVENT])) {
                    events.queueOf(point).pack(draft);
                    return;
                }
                totals.showIfNeverFrozen(point);
            }
            batches.pack(draft, chosen, cause, request.originator());
        } else if (!counters && findParameter(request.commonAddress(), group)) {
            parameters.pack(
                    draft,
                    outstation.points.parameters().get((int) state[NEXT_PARAMETER]++),
                    cause,
                    request.originator());
        } else if (state[OVERFLOW_POINT_DUE] != 0) {
            events.overflow.pack(draft, cause, request);
            state[OVERFLOW_POINT_DUE] = 0;
        } else {
            draft.begin(
                    counters ? TypeId.C_CI_NA_1 : TypeId.C_IC_NA_1,
                    false,
                    Cot.TERMINATION | test,
                    request.originator(),
                    request.commonAddress());
            draft.add(0, request.qualifier(), 0);
            restart();
            requests.remove();
            completed.increment();
        }
    }

    /** Moves on to the next parameter that an interrogation includes, and returns whether there is one. */
    private boolean findParameter(int commonAddress, int group) {
        List<Row> rows = outstation.points.parameters();
        for (; state[NEXT_PARAMETER] < rows.size(); state[NEXT_PARAMETER]++) {
            Row row = rows.get((int) state[NEXT_PARAMETER]);
            if (row.role() != Role.NONE
                    && row.commonAddress() == commonAddress
                    && (group == 0 || row.group() == group)) {
                return true;
            }
        }
        return false;
    }

    private void start(int commonAddress, boolean counters, int group) {
        batches.select(point -> point.row().commonAddress() == commonAddress
                && (group == 0 || point.row().group() == group)
                && (counters ? point.element() == Element.COUNTER : isInterrogated(point)));
        state[LAST_EARLIER_EVENT] = events.lastNumber();
        state[OVERFLOW_POINT_DUE] = !counters && events.overflow.isIn(commonAddress, group) ? 1 : 0;
        state[NEXT_PARAMETER] = 0;
        state[STARTED] = 1;
    }

    /** Returns whether a station interrogation includes a point. */
    static boolean isInterrogated(MonitorPoint point) {
        return point.element().kind() == Element.Kind.STATUS || point.element().isMeasurand();
    }
}
