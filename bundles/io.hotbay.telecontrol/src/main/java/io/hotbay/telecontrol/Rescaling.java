package io.hotbay.telecontrol;

import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Converts the measurands that a station holds to the scale and offset of a new point list. For the slot's thread only. */
final class Rescaling {
    /** A transmitted x becomes {@code x * factor + shift}. */
    private record Change(double factor, double shift) {}

    private final Outstation outstation;
    private final PointStates states;
    private final Map<Integer, Change> changes = new HashMap<>();

    /** Compares the list with the states, which have been arranged for it. */
    Rescaling(Outstation outstation, PointStates states) {
        this.outstation = outstation;
        this.states = states;
        for (int point = 0; point < states.count(); point++) {
            Row row = outstation.point(point).row();
            double scale = states.real(point, Field.SCALE);
            double offset = states.real(point, Field.OFFSET);
            if (scale != 0 && (scale != row.scale() || offset != row.offset())) {
                changes.put(point, new Change(scale / row.scale(), (offset - row.offset()) / row.scale()));
            }
        }
    }

    /** Returns the places of the points whose scale or offset has changed. */
    Set<Integer> points() {
        return changes.keySet();
    }

    /** Converts the states, once the events have been queued again. */
    void finish(Parameters parameters) {
        changes.forEach((point, change) -> {
            for (Field field : List.of(Field.PRESENT, Field.SETTLED, Field.TARGET, Field.REPORTED)) {
                // What the master has already stays as it has it, so that an event puts that right.
                if (field != Field.REPORTED || states.is(point, Field.QUEUED)) {
                    states.set(point, field, convert(point, states.get(point, field)));
                }
            }
            states.setReal(point, Field.SMOOTHED, states.real(point, Field.SMOOTHED) * change.factor + change.shift);
            parameters.rescale(point, change.factor, change.shift);
        });
        for (int point = 0; point < states.count(); point++) {
            states.setReal(point, Field.SCALE, outstation.point(point).row().scale());
            states.setReal(point, Field.OFFSET, outstation.point(point).row().offset());
        }
    }

    Event convert(Event event) {
        return event.withElements(convert(outstation.points.indexOf(event.identity()), event.elements()));
    }

    Asdu convert(Asdu asdu) {
        return !asdu.isProcessInformation()
                ? asdu
                : asdu.withElements((address, elements) -> {
                    int point = outstation.points.indexAt(asdu.commonAddress(), address);
                    return point >= 0 && outstation.point(point).element() == asdu.element()
                            ? convert(point, elements)
                            : elements;
                });
    }

    private long convert(int point, long elements) {
        Change change = changes.get(point);
        if (change == null) {
            return elements;
        }
        Element element = outstation.point(point).element();
        return element.withNumber(elements, element.numberOf(elements) * change.factor + change.shift);
    }
}
