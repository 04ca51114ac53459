package io.hotbay.scl;

import io.hotbay.scl.PlacedNode.Block;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.SettingGroupBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Builds the setting group control blocks of one IED, and gives its settings the values of the active group. */
final class SettingGroups {

    private final Layout layout;
    private final InitialValues initial;
    private final Problems problems;
    private final Map<String, PlacedNode> controlled = new LinkedHashMap<>();

    SettingGroups(Layout layout, InitialValues initial, Problems problems) {

        this.layout = layout;
        this.initial = initial;
        this.problems = problems;
        for (PlacedNode node : layout.nodes()) {
            if (!node.blocks("SettingControl").isEmpty()) {
                controlled.putIfAbsent(node.model().device(), node);
            }
        }
    }

    /**
     * Builds the blocks.
     *
     * @param budget is told how many values each block is about to hold
     */
    List<SettingGroupBlock> build(LongConsumer budget) {
        Map<String, DeviceModel> byName = new HashMap<>();
        layout.devices().values().forEach(device -> byName.put(device.name(), device));
        Map<String, List<NodeModel>> governed = new HashMap<>();
        for (DeviceModel device : layout.devices().values()) {
            governed.computeIfAbsent(governor(device, byName), unused -> new ArrayList<>())
                    .addAll(device.nodes());
        }
        governed.getOrDefault("", List.of()).forEach(node -> activate(node, 1, 1));
        List<SettingGroupBlock> blocks = new ArrayList<>();
        controlled.forEach((device, node) -> blocks.add(block(node, governed.getOrDefault(device, List.of()), budget)));
        return List.copyOf(blocks);
    }

    /** Returns the device whose block governs this one: itself, one above it by GrRef, the only one, or none. */
    private String governor(DeviceModel device, Map<String, DeviceModel> byName) {
        Set<DeviceModel> seen = new HashSet<>();
        for (DeviceModel each = device; each != null && seen.add(each); each = byName.get(parent(each))) {
            if (controlled.containsKey(each.name())) {
                return each.name();
            }
        }
        return controlled.size() == 1 ? controlled.keySet().iterator().next() : "";
    }

    private String parent(DeviceModel device) {
        NodeModel zero = device.node("LLN0");
        Variable source = zero == null ? null : zero.find("GrRef.setSrcRef");
        String name =
                source == null ? "" : initial.values().text(source.firstLeaf()).replaceFirst("/.*", "");
        if (!name.startsWith("@")) {
            return name;
        }
        DeviceModel parent = layout.devices().get(name.substring(1));
        return parent == null ? "" : parent.name();
    }

    private SettingGroupBlock block(PlacedNode owner, List<NodeModel> nodes, LongConsumer budget) {
        Block block = owner.blocks("SettingControl").get(0);
        Element control = block.control();
        int count = (int) control.number("numOfSGs", 1, Limits.SETTING_GROUPS, 1, problems);
        int active = (int) control.number("actSG", 1, count, 1, problems);
        Variable variable = owner.variable(block);
        new BlockFields(variable, control, initial.values(), problems)
                .number("NumOfSG", count)
                .number("ActSG", active)
                .number("ResvTms", control.number("resvTms", 0, BasicType.INT16U.max(), 0, problems));
        List<Variable> settings = nodes.stream()
                .map(node -> node.branch(Fc.SG))
                .filter(Objects::nonNull)
                .toList();
        int size = settings.stream().mapToInt(Variable::leafCount).sum();
        budget.accept((long) size * count);
        List<Values> groups = IntStream.rangeClosed(1, count)
                .mapToObj(group -> group(group, settings, size))
                .toList();
        nodes.forEach(node -> activate(node, active, count));
        return new SettingGroupBlock(owner.reference(block), variable, active, settings, groups);
    }

    private Values group(int group, List<Variable> settings, int size) {
        Values values = new Values(size);
        int index = 0;
        for (Variable branch : settings) {
            values.set(index, initial.values(), branch.firstLeaf(), branch.leafCount());
            int shift = index - branch.firstLeaf();
            initial.grouped(branch.firstLeaf(), branch.leafCount()).forEach((leaf, byGroup) -> {
                Initial.Grouped own = byGroup.get(group);
                if (own != null) {
                    values.set(leaf + shift, own.value(), 0, 1);
                }
            });
            index += branch.leafCount();
        }
        return values;
    }

    private void activate(NodeModel node, int active, int count) {
        initial.grouped(node.firstLeaf(), node.type().leafCount())
                .forEach((leaf, byGroup) -> byGroup.forEach((group, own) -> {
                    if (group == active) {
                        initial.values().set(leaf, own.value(), 0, 1);
                    } else if (group > count) {
                        problems.add(Flaw.UNKNOWN_GROUP, own.at(), "group " + group + " in " + node.reference());
                    }
                }));
    }
}
