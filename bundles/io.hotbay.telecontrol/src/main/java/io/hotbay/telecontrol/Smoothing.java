package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Element;
import java.util.concurrent.TimeUnit;

/**
 * The first-order filter of measurands for which a master has loaded a smoothing factor. A change of quality passes at
 * once. Its state is the slot's; for the slot's thread only.
 */
final class Smoothing {
    /** Takes the elements that a point has reached. */
    interface Observer {
        void observe(int point, long elements);
    }

    private static final int STEPS_IN_A_TIME_CONSTANT = 4;
    private static final long SHORTEST_STEP_NS = TimeUnit.MILLISECONDS.toNanos(50);

    /** After so many time constants less than a thousandth of a jump is left, and the filter comes to rest. */
    private static final int TIME_CONSTANTS_TO_REST = 7;

    private static final int NEXT_STEP_NS = 0;

    private final Outstation outstation;
    private final PointStates states;
    private final Parameters parameters;
    private final long[] state;

    Smoothing(Slot slot, Outstation outstation, PointStates states, Parameters parameters) {
        this.outstation = outstation;
        this.states = states;
        this.parameters = parameters;
        state = slot.state().longs("smoothing", 1);
    }

    /** Takes the newest elements of a point, and returns whether {@link #advance} will lead up to them. */
    boolean absorbs(int point, long elements) {
        Element element = outstation.point(point).element();
        long present = states.get(point, Field.PRESENT);
        boolean moving = states.is(point, Field.NEXT_STEP_NS);
        if (parameters.smoothingNs(point) == 0
                || element.qualityOf(elements) != element.qualityOf(present)
                || (!moving && elements == present)) {
            states.set(point, Field.NEXT_STEP_NS, 0);
            return false;
        }
        long nowNs = outstation.clock().nowNs();
        if (moving) {
            follow(point, nowNs);
        } else {
            states.setReal(point, Field.SMOOTHED, element.numberOf(present));
            states.set(point, Field.SMOOTHED_NS, nowNs);
            schedule(point, nowNs);
        }
        states.set(point, Field.TARGET, elements);
        states.set(point, Field.TARGET_NS, nowNs);
        return true;
    }

    /** Makes the next {@link #advance} look at every point. */
    void lookAgain() {
        state[NEXT_STEP_NS] = 0;
    }

    /** Takes the steps that are due, and returns when more will be. */
    long advance(long nowNs, Observer observer) {
        if (nowNs < state[NEXT_STEP_NS]) {
            return state[NEXT_STEP_NS];
        }
        state[NEXT_STEP_NS] = Machine.NEVER;
        for (int point = 0; point < states.count(); point++) {
            long dueNs = states.get(point, Field.NEXT_STEP_NS);
            if (dueNs > nowNs) {
                state[NEXT_STEP_NS] = Math.min(state[NEXT_STEP_NS], dueNs);
            } else if (dueNs != 0) {
                observer.observe(point, step(point, nowNs));
            }
        }
        return state[NEXT_STEP_NS];
    }

    private long step(int point, long nowNs) {
        long target = states.get(point, Field.TARGET);
        if (nowNs - states.get(point, Field.TARGET_NS) >= TIME_CONSTANTS_TO_REST * parameters.smoothingNs(point)) {
            states.set(point, Field.NEXT_STEP_NS, 0);
            return target;
        }
        follow(point, nowNs);
        schedule(point, nowNs);
        return outstation.point(point).element().withNumber(target, states.real(point, Field.SMOOTHED));
    }

    private void follow(int point, long nowNs) {
        double target = outstation.point(point).element().numberOf(states.get(point, Field.TARGET));
        long passedNs = Math.max(0, nowNs - states.get(point, Field.SMOOTHED_NS));
        double left = Math.exp(-passedNs / (double) Math.max(1, parameters.smoothingNs(point)));
        states.setReal(point, Field.SMOOTHED, target + (states.real(point, Field.SMOOTHED) - target) * left);
        states.set(point, Field.SMOOTHED_NS, nowNs);
    }

    private void schedule(int point, long nowNs) {
        long dueNs = nowNs + Math.max(SHORTEST_STEP_NS, parameters.smoothingNs(point) / STEPS_IN_A_TIME_CONSTANT);
        states.set(point, Field.NEXT_STEP_NS, dueNs);
        state[NEXT_STEP_NS] = Math.min(state[NEXT_STEP_NS], dueNs);
    }
}
