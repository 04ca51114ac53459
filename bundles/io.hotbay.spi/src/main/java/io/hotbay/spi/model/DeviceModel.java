package io.hotbay.spi.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A logical device, which MMS calls a domain. */
public final class DeviceModel {
    private final String name;
    private final String instance;
    private final List<NodeModel> nodes;
    private final Map<String, NodeModel> byName = new HashMap<>();

    public DeviceModel(String name, String instance, List<NodeModel> nodes) {
        this.name = name;
        this.instance = instance;
        this.nodes = List.copyOf(nodes);
        nodes.forEach(node -> byName.put(node.name(), node));
    }

    /** Returns its {@code ldName}, or else the IED's name followed by its instance. */
    public String name() {
        return name;
    }

    public String instance() {
        return instance;
    }

    /** Returns the nodes in the order of the file. */
    public List<NodeModel> nodes() {
        return nodes;
    }

    /** Returns the node of a name such as {@code LLN0}, or null. */
    public @Nullable NodeModel node(String nodeName) {
        return byName.get(nodeName);
    }
}
