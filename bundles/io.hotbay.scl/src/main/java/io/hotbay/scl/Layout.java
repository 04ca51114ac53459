package io.hotbay.scl;

import io.hotbay.scl.NodeTypes.NodeType;
import io.hotbay.scl.PlacedNode.Block;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Numbers the leaves of one IED: its devices, their nodes, and the control blocks among the nodes' variables. */
final class Layout {
    private final String ied;
    private final NodeTypes types;
    private final BlockForms forms;
    private final Problems problems;
    private final Map<String, DeviceModel> devices = new LinkedHashMap<>();
    private final List<PlacedNode> nodes = new ArrayList<>();
    private long leafCount;
    private int blockCount;

    Layout(String ied, NodeTypes types, BlockForms forms, Problems problems) {
        this.ied = ied;
        this.types = types;
        this.forms = forms;
        this.problems = problems;
    }

    /** Returns the devices by their instance, in the order of the file. */
    Map<String, DeviceModel> devices() {
        return devices;
    }

    List<PlacedNode> nodes() {
        return nodes;
    }

    long leafCount() {
        return leafCount;
    }

    /** Returns whether the IED is beyond a limit, after which nothing more is placed. */
    boolean isTooLarge() {
        return leafCount > Limits.IED_LEAVES || blockCount > Limits.IED_BLOCKS;
    }

    /** Adds an LDevice, unless its name is among {@code taken}, which it joins. */
    void addDevice(Element device, Set<String> taken) {
        String instance = device.get("inst");
        String name = device.get("ldName", ied + instance);
        if (!device.checkName(name, problems)) {
            return;
        }
        if (devices.containsKey(instance) || !taken.add(name)) {
            problems.add(Flaw.DUPLICATE_NAME, device, "LDevice " + name);
            return;
        }
        Map<String, NodeModel> models = new LinkedHashMap<>();
        for (Element element : device.children()) {
            if (models.containsKey(element.nodeName())) {
                problems.add(Flaw.DUPLICATE_NAME, element, "LN " + name + '/' + element.nodeName());
            } else if (!isTooLarge() && element.checkName(element.nodeName(), problems)) {
                PlacedNode node = place(element, name, instance);
                if (node.model().type().leafCount() > 0) {
                    leafCount += node.model().type().leafCount();
                    models.put(element.nodeName(), node.model());
                    nodes.add(node);
                }
            }
        }
        if (!models.isEmpty()) {
            devices.put(instance, new DeviceModel(name, instance, List.copyOf(models.values())));
        } else if (!isTooLarge()) {
            problems.add(Flaw.EMPTY_PART, device, "LDevice " + name);
        }
    }

    private PlacedNode place(Element element, String device, String deviceInstance) {
        NodeType type = types.of(element);
        List<Block> blocks = new ArrayList<>();
        Shape shape = withBlocks(type.shape(), element, blocks);
        boolean isZero = element.nodeName().equals("LLN0");
        NodeModel model = new NodeModel(
                device,
                isZero ? "" : element.get("prefix"),
                isZero ? "LLN0" : element.get("lnClass"),
                isZero ? "" : element.get("inst"),
                element.get("desc"),
                (Structure) shape.type(),
                type.objectNames(),
                (int) leafCount);
        return new PlacedNode(deviceInstance, element, model, shape, blocks);
    }

    /** Returns a node's shape with its control blocks, which it lists in {@code placed}. */
    private Shape withBlocks(Shape shape, Element node, List<Block> placed) {
        Map<Fc, Map<String, Shape>> extended = new EnumMap<>(Fc.class);
        for (Element control : node.children()) {
            if (isTooLarge()) {
                break;
            }
            for (Block block : blocks(control, node)) {
                blockCount++;
                Shape branch = shape.parts().get(block.fc().name());
                Map<String, Shape> parts = extended.computeIfAbsent(
                        block.fc(), unused -> new LinkedHashMap<>(branch == null ? Map.of() : branch.parts()));
                if (parts.putIfAbsent(block.name(), forms.of(block.fc(), control)) == null) {
                    placed.add(block);
                } else {
                    problems.add(Flaw.DUPLICATE_NAME, control, control.tag() + ' ' + block.name());
                }
            }
        }
        if (extended.isEmpty()) {
            return shape;
        }
        Map<Fc, Shape> branches = new EnumMap<>(Fc.class);
        shape.parts().forEach((fc, branch) -> branches.put(Fc.valueOf(fc), branch));
        extended.forEach((fc, parts) -> branches.put(fc, Shape.structure("", parts)));
        return Shape.node(branches);
    }

    private List<Block> blocks(Element control, Element node) {
        Fc fc = switch (control.tag()) {
            case "ReportControl" -> control.flag("buffered", false, problems) ? Fc.BR : Fc.RP;
            case "LogControl" -> Fc.LG;
            case "GSEControl" -> control.get("type").equalsIgnoreCase("GSSE") ? Fc.GS : Fc.GO;
            case "SampledValueControl" -> control.flag("multicast", true, problems) ? Fc.MS : Fc.US;
            case "SettingControl" -> Fc.SP;
            default -> null;
        };
        String name = fc == Fc.SP ? "SGCB" : control.get("name");
        if (fc == null || !control.checkName(name, problems)) {
            return List.of();
        }
        if (fc == Fc.SP && !node.nodeName().equals("LLN0")) {
            problems.add(Flaw.UNKNOWN_ELEMENT, control, "SettingControl in " + node.nodeName());
            return List.of();
        }
        if (fc != Fc.RP && fc != Fc.BR) {
            if (fc != Fc.LG && !node.nodeName().equals("LLN0")) {
                problems.add(Flaw.OUTSIDE_LN0, control, control.tag() + ' ' + name + " in " + node.nodeName());
            }
            if (fc == Fc.GS) {
                problems.add(Flaw.GSSE, control, name);
                return List.of();
            }
            return List.of(new Block(control, fc, name, 0));
        }
        if (!control.flag("indexed", true, problems)) {
            return List.of(new Block(control, fc, name, 0));
        }
        long count = control.child("RptEnabled").number("max", 1, Limits.REPORT_INSTANCES, 1, problems);
        return IntStream.range(0, (int) count)
                .mapToObj(index -> new Block(control, fc, name + (index < 9 ? "0" : "") + (index + 1), index))
                .toList();
    }
}
