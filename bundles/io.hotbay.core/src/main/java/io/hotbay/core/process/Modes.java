package io.hotbay.core.process;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Quality;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each node's Beh, and the marks on its qualities, in step with its own Mod and that of its LLN0. Updates run on
 * the process lane.
 */
public final class Modes {
    private static final String DEVICE_NODE = "LLN0";

    private final ProcessImage image;
    private final List<NodeModel> watched = new ArrayList<>();
    private final Map<String, Behaviour> shown = new HashMap<>();
    private final Feed feed;

    public Modes(ProcessImage image, Lane process) {
        this.image = image;
        List<Variable> modes = new ArrayList<>();
        image.model().nodes().forEach(node -> {
            Point mode = node.point("Mod");
            if (mode != null) {
                image.valueOf(mode).set(modeOf(node).code(), Quality.GOOD, Transaction.NOW);
                watched.add(node);
                modes.add(mode.value());
            }
        });
        image.model().nodes().forEach(this::show);
        feed = image.store().feed(modes, Trigger.ANY_CHANGE, 1, process.job(this::follow)::wake);
    }

    /** Returns how a node behaves at present. */
    public Behaviour behaviourOf(NodeModel node) {
        NodeModel deviceNode = deviceNodeOf(node);
        return modeOf(node).within(deviceNode == null ? Behaviour.ON : modeOf(deviceNode));
    }

    /** Returns the LLN0 of a node's logical device, or null. */
    public @Nullable NodeModel deviceNodeOf(NodeModel node) {
        return image.model().node(node.device() + '/' + DEVICE_NODE);
    }

    private Behaviour modeOf(NodeModel node) {
        return Behaviour.of(image.numberOr(node.find("Mod.stVal", Fc.ST), 0));
    }

    private void follow() {
        while (feed.hasEntry()) {
            NodeModel node = watched.get(feed.member());
            feed.remove();
            DeviceModel device = image.model().device(node.device());
            List<NodeModel> affected =
                    device != null && node.name().equals(DEVICE_NODE) ? device.nodes() : List.of(node);
            Transaction.atomically(() -> affected.forEach(this::show));
        }
    }

    private void show(NodeModel node) {
        Behaviour next = behaviourOf(node);
        if (next != shown.getOrDefault(node.reference(), Behaviour.ON)) {
            shown.put(node.reference(), next);
            image.putInMode(node, next);
        }
        Point behaviour = node.point("Beh");
        if (behaviour != null) {
            image.valueOf(behaviour).set(next.code(), Quality.GOOD, Transaction.NOW);
        }
    }
}
