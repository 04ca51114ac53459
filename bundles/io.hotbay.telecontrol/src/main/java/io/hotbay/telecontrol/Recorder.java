package io.hotbay.telecontrol;

import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.files.FileTransfer;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.Row;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Records the sequence of events and the sequences of analogue values that a master fetches as files (IEC 60870-5-101,
 * clauses 7.4.11.3 and 7.4.11.4). Its state is the slot's; for the slot's thread only.
 */
final class Recorder {
    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

    /** The second of the clock that was looked at last. */
    private static final int LAST_SECOND = 0;

    private final Outstation outstation;
    private final PointStates states;
    private final FileTransfer files;
    private final List<Integer> sampled;
    private final long[] state;

    Recorder(Slot slot, Outstation outstation, PointStates states, FileTransfer files) {
        this.outstation = outstation;
        this.states = states;
        this.files = files;
        state = slot.state().longs("recorder", 1);
        sampled = IntStream.range(0, states.count())
                .filter(point -> outstation.point(point).row().sending().recordSeconds() > 0)
                .boxed()
                .toList();
    }

    /** Records a change of a status or a protection signal, if events are recorded. */
    void recordEvent(Row row, long elements, long timestamp, int cause) {
        TypeId type = row.type().with(TimeTag.CP56);
        boolean digital =
                type.element().kind() == Element.Kind.STATUS || type.element().kind() == Element.Kind.PROTECTION;
        if (outstation.settings.eventRecords() == 0 || !digital || type.timeTag() != TimeTag.CP56) {
            return;
        }
        Draft draft = new Draft(outstation.profile, new Octets());
        draft.begin(type, false, cause, 0, row.commonAddress());
        draft.add(row.objectAddress(), elements, timestamp);
        if (files.records().addEvent(row.commonAddress(), draft.octets(), outstation.settings.eventRecords())) {
            files.announce(row.commonAddress());
        }
    }

    /** Drops the recorded values of points that have another scale now. */
    void adopt(Set<Integer> rescaled) {
        rescaled.forEach(
                point -> files.records().dropSamples(outstation.point(point).row()));
    }

    /** Records the values whose interval ends with this second of the clock, and returns when the next begins. */
    long advance(long nowNs) {
        if (sampled.isEmpty()) {
            return Machine.NEVER;
        }
        long epochNs = outstation.clock().epochNs();
        long second = epochNs / SECOND_NS;
        if (second != state[LAST_SECOND] && state[LAST_SECOND] != 0) {
            long timestamp = UtcTime.of(
                    second * SECOND_NS, UtcTime.quality(outstation.clock().timestamp()));
            sampled.stream()
                    .filter(point ->
                            second % outstation.point(point).row().sending().recordSeconds() == 0)
                    .forEach(point -> sample(point, timestamp));
        }
        state[LAST_SECOND] = second;
        return nowNs + SECOND_NS - epochNs % SECOND_NS;
    }

    private void sample(int point, long timestamp) {
        MonitorPoint recorded = outstation.point(point);
        boolean counter = recorded.element() == Element.COUNTER;
        // A recorded normalised value has no quality, so a bad one leaves a gap.
        if ((counter || recorded.isCurrent())
                && files.records()
                        .addSample(
                                recorded.row(),
                                states.get(point, counter ? Field.RUNNING : Field.PRESENT),
                                timestamp)) {
            files.announce(recorded.row().commonAddress());
        }
    }
}
