package io.hotbay.telecontrol;

import io.hotbay.api.Quality;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.Role;
import io.hotbay.telecontrol.points.Row;
import org.jspecify.annotations.Nullable;

/**
 * The threshold, limits and smoothing factor of measurands, which decide what is an event (IEC 60870-5-101, clause
 * 7.4.9). A master loads them in the form in which the measurand is sent.
 * Its state is the slot's; for the slot's thread only.
 */
final class Parameters {
    private static final int KIND_MASK = 0x3f;
    private static final int THRESHOLD = 1;
    private static final int SMOOTHING = 2;
    private static final int LOW_LIMIT = 3;
    private static final int HIGH_LIMIT = 4;
    private static final double LONGEST_SMOOTHING_SECONDS = 3600;

    /** The time constant that a normalised smoothing factor of 1 would stand for. */
    private static final double FULL_SCALE_SECONDS = 100;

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

    /** Returns the time constant with which a point is smoothed, or 0. */
    long smoothingNs(int point) {
        boolean normalised = outstation.point(point).element().parameter() == Element.NORMALISED_PARAMETER;
        return Math.round(valueOf(point, SMOOTHING) * (normalised ? FULL_SCALE_SECONDS : 1) * 1e9);
    }

    /** Converts what has been loaded to a new scale: a transmitted x has become {@code x * factor + shift}. */
    void rescale(int point, double factor, double shift) {
        double threshold = valueOf(point, THRESHOLD) * Math.abs(factor);
        double low = valueOf(point, factor > 0 ? LOW_LIMIT : HIGH_LIMIT) * factor + shift;
        double high = valueOf(point, factor > 0 ? HIGH_LIMIT : LOW_LIMIT) * factor + shift;
        states.setReal(point, Field.THRESHOLD, threshold);
        states.setReal(point, Field.LOW_LIMIT, low);
        states.setReal(point, Field.HIGH_LIMIT, high);
        long limits = 1L << LOW_LIMIT | 1L << HIGH_LIMIT;
        if ((states.get(point, Field.LOADED) & limits) != 0) {
            // A negative factor makes either limit the other.
            states.set(point, Field.LOADED, states.get(point, Field.LOADED) | limits);
        }
    }

    /** Fills the draft with the parameter of a row, as an interrogation gives it. */
    void pack(Draft draft, Row row, int cause, int originator) {
        int point = outstation.points.indexOfParameter(row.commonAddress(), row.objectAddress());
        int kind = row.role().code();
        int valueBits = Byte.SIZE * (row.type().element().size() - 1);
        draft.begin(row.type(), false, cause, originator, row.commonAddress());
        draft.add(row.objectAddress(), (inForce(point, kind) & ((1L << valueBits) - 1)) | (long) kind << valueBits, 0);
    }

    private long inForce(int point, int kind) {
        double value = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, valueOf(point, kind)));
        return outstation.point(point).element().encode(value, Quality.GOOD);
    }

    private double valueOf(int point, int kind) {
        Field field = fieldOf(kind);
        if (field != null && (states.get(point, Field.LOADED) & 1L << kind) != 0) {
            return states.real(point, field);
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
            case SMOOTHING -> Field.SMOOTHING;
            case LOW_LIMIT -> Field.LOW_LIMIT;
            case HIGH_LIMIT -> Field.HIGH_LIMIT;
            default -> null;
        };
    }

    /** Loads a plausible parameter that is no test, and returns the confirmation, which holds the one in force. */
    Asdu load(int point, Asdu request) {
        Element element = request.element();
        int kind = element.lastOctet(request.elements()) & KIND_MASK;
        double value = element.numberOf(request.elements());
        Field field = fieldOf(kind);
        boolean plausible = switch (kind) {
            case THRESHOLD -> value >= 0;
            case SMOOTHING -> value >= 0 && value <= LONGEST_SMOOTHING_SECONDS;
            case LOW_LIMIT -> value <= valueOf(point, HIGH_LIMIT);
            default -> value >= valueOf(point, LOW_LIMIT);
        };
        boolean misplaced = outstation.points.parameters().stream()
                .anyMatch(row -> row.key() == Row.key(request.commonAddress(), request.objectAddress())
                        && row.role() != Role.NONE
                        && row.role().code() != kind);
        if (field == null || !plausible || misplaced || request.isTest()) {
            return request.withContent(element.size() - 1, inForce(point, kind)).confirmation(false);
        }
        states.setReal(point, field, value);

        states.set(point, Field.LOADED, states.get(point, Field.LOADED) | 1L << kind);
        return request.confirmation(true);
    }
}
