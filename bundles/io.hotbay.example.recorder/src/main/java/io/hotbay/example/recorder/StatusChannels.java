package io.hotbay.example.recorder;

import io.hotbay.api.BooleanSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.Signal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The status channels, as the bits of a number. One whose value is not valid reads 0. Reading allocates nothing. */
final class StatusChannels {
    private final List<String> names = new ArrayList<>();
    private final List<BooleanSupplier> channels = new ArrayList<>();
    private final long triggers;

    /** Takes Tr of each PTRC and Str and Op of each other function, which all trigger, and two channels for each position. */
    StatusChannels(List<LogicalNode> functions, LogicalNode recorder, List<String> positions) {
        for (LogicalNode function : functions.stream()
                .sorted(Comparator.comparing(LogicalNode::reference))
                .toList()) {
            String node = function.reference().substring(function.reference().indexOf('/') + 1);
            for (String name : node.matches(".*PTRC\\d+") ? List.of("Tr") : List.of("Str", "Op")) {
                BooleanSignal signal = function.singlePoint(name);
                add(node + '.' + name, signal, signal::get);
            }
        }
        triggers = (1L << channels.size()) - 1;
        for (String name : positions) {
            PositionSignal position = recorder.positionInput(name);
            add(name + " closed", position, () -> position.get() == Position.ON);
            add(name + " open", position, () -> position.get() == Position.OFF);
        }
    }

    private void add(String name, Signal signal, BooleanSupplier isOn) {
        names.add(name);
        channels.add(() -> isOn.getAsBoolean() && signal.quality().validity() == Quality.Validity.GOOD);
    }

    List<String> names() {
        return List.copyOf(names);
    }

    long read() {
        long bits = 0;
        for (int i = 0; i < channels.size(); i++) {
            bits |= channels.get(i).getAsBoolean() ? 1L << i : 0;
        }
        return bits;
    }

    /** Returns whether a channel that triggers has come on. */
    boolean triggers(long before, long now) {
        return (now & ~before & triggers) != 0;
    }
}
