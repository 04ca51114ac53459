package io.hotbay.telecontrol;

import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Packs the points that are due for one reason into as few octets as it can: addresses that run on go as a sequence. It
 * sends settled values, so a point never goes back at the master (IEC 60870-5-101, clause 7.2.2.2). For the slot's
 * thread only.
 */
final class Batches {
    /** About what one more frame costs in octets: its framing, its header and the poll for it. */
    private static final int FRAME_COST = 18;

    private final Outstation outstation;
    private final PointStates states;
    private final Field due;

    Batches(Outstation outstation, PointStates states, Field due) {
        this.outstation = outstation;
        this.states = states;
        this.due = due;
    }

    boolean isDue() {
        return states.anyDue(due);
    }

    /** Lets off the points whose events wait: all that could go before those is a value that is known to be out of date. */
    void passOverChanged() {
        for (int point = nextDue(0); point < states.count(); point = nextDue(point + 1)) {
            states.setDue(point, due, !states.is(point, Field.QUEUED));
        }
    }

    /** Makes exactly these points due. */
    void select(Predicate<MonitorPoint> wanted) {
        for (int point = 0; point < states.count(); point++) {
            states.setDue(point, due, wanted.test(outstation.point(point)));
        }
    }

    /** Returns the points of the next ASDU: a run of addresses that is worth a frame, or else the short runs together. */
    List<Integer> choose() {
        Profile profile = outstation.profile;
        List<Integer> chosen = new ArrayList<>();
        int first = nextDue(0);
        TypeId type = type(first);
        int capacity = Draft.capacity(profile, type, false);
        int longestRun = type.timeTag() == TimeTag.NONE ? Draft.capacity(profile, type, true) : 1;
        int index = first;
        while (index < states.count() && isAlike(index, first) && chosen.size() < capacity) {
            int end = endOfRun(index, longestRun);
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

    /** Fills the draft with what {@link #choose} gave. */
    void pack(Draft draft, List<Integer> chosen, int cause, int originator) {
        int first = chosen.get(0);
        boolean sequence = chosen.size() > 1
                && type(first).timeTag() == TimeTag.NONE
                && address(chosen.get(chosen.size() - 1)) - address(first) < chosen.size();
        draft.begin(type(first), sequence, cause, originator, row(first).commonAddress());
        for (int point : chosen) {
            draft.add(address(point), states.get(point, Field.SETTLED), states.get(point, Field.SINCE));
            states.setDue(point, due, false);
        }
    }

    private int nextDue(int from) {
        int index = from;
        while (index < states.count() && !states.is(index, due)) {
            index++;
        }
        return index;
    }

    private int endOfRun(int first, int maxLength) {
        int end = first + 1;
        while (end < Math.min(states.count(), first + maxLength)
                && states.is(end, due)
                && isAlike(end, first)
                && address(end) == address(end - 1) + 1) {
            end++;
        }
        return end;
    }

    private boolean isAlike(int point, int other) {
        return row(point).commonAddress() == row(other).commonAddress() && type(point) == type(other);
    }

    private Row row(int point) {
        return outstation.point(point).row();
    }

    private int address(int point) {
        return row(point).objectAddress();
    }

    /** Only a counter keeps the time tag that the list gives it, which tells when it was frozen. */
    private TypeId type(int point) {
        TypeId type = row(point).type();
        return type.element() == Element.COUNTER ? outstation.permitted(type) : type.untagged();
    }
}
