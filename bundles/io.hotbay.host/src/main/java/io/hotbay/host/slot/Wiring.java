package io.hotbay.host.slot;

import io.hotbay.core.RunningStation;
import io.hotbay.core.lane.Lane;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * What slots are plugged into.
 *
 * @param lanes gives the lane on which a protocol's connections and lines run, by its name
 * @param taps how many TAP devices are open
 */
public record Wiring(
        RunningStation station, Network network, Ports ports, Function<String, Lane> lanes, AtomicInteger taps) {
    public Wiring(RunningStation station, Network network, Ports ports, Function<String, Lane> lanes) {
        this(station, network, ports, lanes, new AtomicInteger());
    }
}
