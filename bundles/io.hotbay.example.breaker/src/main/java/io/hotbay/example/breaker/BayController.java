package io.hotbay.example.breaker;

import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Command;
import io.hotbay.api.Control;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.PositionSignal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The switchgear of a feeder: disconnector, breaker and earthing switch, each with its CSWI and CILO, and the breaker
 * with a trip that arrives by GOOSE. Once it is active, everything runs on the process thread.
 */
@Component(configurationPid = "io.hotbay.example.breaker")
public final class BayController {
    private final LogicalNode breakerNode;
    private final BooleanSignal trip;
    private final SimulatedSwitch breaker;
    private final List<SimulatedSwitch> switches;
    private final List<Interlock> interlocks;
    private final Runnable setReleases = this::setReleases;

    /** The bay controller's settings. */
    public @interface Config {
        /** Returns the input with the trip. */
        String trip() default "Trip";

        /** Returns how long the breaker takes to move, in ms. */
        int breakerMs() default 40;

        /** Returns how long the disconnector and the earthing switch take, in ms. */
        int switchMs() default 1500;
    }

    @Activate
    public BayController(
            @Reference(name = "breakerControl", target = "(reference=Q1CTRL/CSWI1)") LogicalNode breakerControl,
            @Reference(name = "breakerInterlock", target = "(reference=Q1CTRL/CILO1)") LogicalNode breakerInterlock,
            @Reference(name = "breaker", target = "(reference=Q1CTRL/XCBR1)") LogicalNode breakerNode,
            @Reference(name = "disconnectorControl", target = "(reference=Q1CTRL/CSWI2)")
                    LogicalNode disconnectorControl,
            @Reference(name = "disconnectorInterlock", target = "(reference=Q1CTRL/CILO2)")
                    LogicalNode disconnectorInterlock,
            @Reference(name = "disconnector", target = "(reference=Q1CTRL/XSWI2)") LogicalNode disconnectorNode,
            @Reference(name = "earthControl", target = "(reference=Q1CTRL/CSWI3)") LogicalNode earthControl,
            @Reference(name = "earthInterlock", target = "(reference=Q1CTRL/CILO3)") LogicalNode earthInterlock,
            @Reference(name = "earth", target = "(reference=Q1CTRL/XSWI3)") LogicalNode earthNode,
            @Reference Handover handover,
            Config config) {
        this.breakerNode = breakerNode;
        trip = breakerNode.booleanInput(config.trip());
        breaker = new SimulatedSwitch(breakerControl, breakerNode, Duration.ofMillis(config.breakerMs()));
        switches = List.of(
                breaker,
                new SimulatedSwitch(disconnectorControl, disconnectorNode, Duration.ofMillis(config.switchMs())),
                new SimulatedSwitch(earthControl, earthNode, Duration.ofMillis(config.switchMs())));

        PositionSignal contacts = breaker.position();
        PositionSignal disconnector = switches.get(1).position();
        PositionSignal earth = switches.get(2).position();
        interlocks = List.of(
                new Interlock(
                        breakerInterlock,
                        bay -> true,
                        bay -> bay.isAtRest(disconnector) && bay.isOpen(earth) && relayPermitsClosing()),
                // A disconnector can neither break nor make a current.
                new Interlock(
                        disconnectorInterlock,
                        bay -> bay.isOpen(contacts),
                        bay -> bay.isOpen(contacts) && bay.isOpen(earth)),
                new Interlock(earthInterlock, bay -> true, bay -> bay.isOpen(contacts) && bay.isOpen(disconnector)));

        List<LogicalNode> controls = List.of(breakerControl, disconnectorControl, earthControl);
        for (int i = 0; i < controls.size(); i++) {
            Control<Command.Switching> control = controls.get(i).doubleControl("Pos");
            // A veto is always asked; Control.interlock would leave that to the client's Check bit.
            control.veto(interlocks.get(i)::objection);
            control.onOperate(switches.get(i)::operate);
            handover.passOn(switches.get(i).key(), switches.get(i)::save);
        }
        breakerNode.onChange(List.of(contacts, disconnector, earth), this::follow);
        List.of(breakerNode, breakerInterlock, disconnectorInterlock, earthInterlock)
                .forEach(node -> node.onBehaviourChange(this::follow));
        trip.onChange(this::follow);
        handover.onTakeOver(this::resume);
        // A plain start begins on the process thread too. In a swap this timer is stopped, as the old version's is.
        breakerNode.timer("start", () -> resume(Map.of())).start(Duration.ZERO);
    }

    private void resume(Map<String, String> state) {
        switches.forEach(each -> each.restore(state.get(each.key())));
        // A listener hears only of changes, and the trip may stand already.
        follow();
    }

    private void follow() {
        for (int i = 0; i < switches.size(); i++) {
            switches.get(i).noticeMoveByHand();
        }
        if (trip.get() && breakerNode.accepts(trip.quality())) {
            breaker.trip();
        }
        breakerNode.update(setReleases);
    }

    /** The breaker closes neither onto a standing trip nor while the relay is silent or blind. */
    private boolean relayPermitsClosing() {
        return breakerNode.accepts(trip.quality()) && !trip.get();
    }

    private void setReleases() {
        for (int i = 0; i < interlocks.size(); i++) {
            interlocks.get(i).show();
        }
    }
}
