package io.hotbay.telecontrol;

import io.hotbay.api.Quality;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.Row;
import org.jspecify.annotations.Nullable;

/**
 * The threshold and limits of measurands, which decide what is an event (IEC 60870-5-101, clause 7.4.9). A master loads
 * them in the units in which the measurand is sent. Its state is the slot's; for the slot's thread only.
 */
final class Parameters {
    private static final int KIND_MASK = 0x3f;
    private static final int THRESHOLD = 1;
    private static final int LOW_LIMIT = 3;
    private static final int HIGH_LIMIT = 4;

    private final Outstation outstation;
    private final PointStates states;

    Parameters(Outstation outstation, PointStates states) {
        this.outstation = outstation;
        this.states = states;
    }

    /** Returns whether a measurand has changed enough since its last event. */
    boolean isEvent(int point, long reported, long elements) {
        Element element = outstation.point(point).element();
        Row.Sending sending = outstation.point(point).row().sending();
        boolean onlyCyclic =
                sending.cycleSeconds() > 0 && sending.deadband() == 0 && sending.events() == Row.Events.DEFAULT;
        if (onlyCyclic && !states.is(point, Field.LOADED)) {
            return false;
        }
        double from = element.numberOf(reported);
        double to = element.numberOf(elements);
        double low = valueOf(point, LOW_LIMIT);
        double high = valueOf(point, HIGH_LIMIT);
        return element.qualityOf(reported) != element.qualityOf(elements)
                || Math.abs(to - from) > valueOf(point, THRESHOLD)
                || (from < low) != (to < low)
                || (from > high) != (to > high);
    }

    private double valueOf(int point, int kind) {
        Field field = fieldOf(kind);
        if (field != null && (states.get(point, Field.LOADED) & 1L << kind) != 0) {
            return Double.longBitsToDouble(states.get(point, field));
        }
        Row row = outstation.point(point).row();
        return switch (kind) {
            case THRESHOLD -> row.sending().deadband() / Math.abs(row.scale());
            case LOW_LIMIT -> Double.NEGATIVE_INFINITY;
            case HIGH_LIMIT -> Double.POSITIVE_INFINITY;
            default -> 0;
        };
    }

    private static @Nullable Field fieldOf(int kind) {
        return switch (kind) {
            case THRESHOLD -> Field.THRESHOLD;
            case LOW_LIMIT -> Field.LOW_LIMIT;
            case HIGH_LIMIT -> Field.HIGH_LIMIT;
            default -> null;
        };
    }

    /** Loads a parameter if it is plausible, and returns the confirmation, which holds the one in force. */
    Asdu load(int point, Asdu request) {
        Element element = request.element();
        int kind = element.lastOctet(request.elements()) & KIND_MASK;
        double value = element.numberOf(request.elements());
        Field field = fieldOf(kind);
        boolean plausible = switch (kind) {
            case THRESHOLD -> value >= 0;
            case LOW_LIMIT -> value <= valueOf(point, HIGH_LIMIT);
            default -> value >= valueOf(point, LOW_LIMIT);
        };
        if (field == null || !plausible) {
            long inForce = outstation.point(point).element().encode(valueOf(point, kind), Quality.GOOD);
            return request.withContent(element.size() - 1, inForce).confirmation(false);
        }
        states.set(point, field, Double.doubleToLongBits(value));
        states.set(point, Field.LOADED, states.get(point, Field.LOADED) | 1L << kind);
        return request.confirmation(true);
    }
}
