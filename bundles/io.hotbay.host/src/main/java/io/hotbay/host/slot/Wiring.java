package io.hotbay.host.slot;

import io.hotbay.core.RunningStation;
import io.hotbay.core.lane.Lane;
import java.util.function.Function;

/**
 * What slots are plugged into.
 *
 * @param lanes gives the lane on which a protocol's connections and lines run, by its name
 */
public record Wiring(RunningStation station, Network network, Ports ports, Function<String, Lane> lanes) {}
