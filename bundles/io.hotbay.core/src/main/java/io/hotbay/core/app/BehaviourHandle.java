package io.hotbay.core.app;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Quality;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A node's behaviour, read from its Mod and its LLN0's without allocating. Any thread may call it. */
final class BehaviourHandle {
    private final List<SignalHandle> modes;

    BehaviourHandle(Lease lease, ProcessImage image, NodeModel node) {
        modes = Stream.of(node, image.model().node(node.device() + "/LLN0"))
                .filter(Objects::nonNull)
                .map(each -> each.find("Mod.stVal", Fc.ST))
                .filter(Objects::nonNull)
                .<SignalHandle>map(
                        leaf -> new InputHandles.OfInteger(lease, new Source(image.store(), leaf, null, null, null)))
                .toList();
    }

    Behaviour get() {
        Behaviour behaviour = Behaviour.ON;
        for (int i = 0; i < modes.size(); i++) {
            behaviour = behaviour.within(Behaviour.of(modes.get(i).number()));
        }
        return behaviour;
    }

    boolean accepts(Quality quality) {
        Behaviour behaviour = get();
        return behaviour != Behaviour.OFF
                && (behaviour.isTest() ? quality.without(Quality.Flag.TEST) : quality).isGood();
    }

    /** Returns what to listen to. */
    List<SignalHandle> signals() {
        return modes;
    }
}
