package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves the data sets of one IED. A member that cannot be served keeps its place. */
final class DataSets {
    private final String ied;
    private final Map<String, DeviceModel> devices;
    private final Templates templates;
    private final Problems problems;
    private final Map<String, DataSet> byReference = new LinkedHashMap<>();

    DataSets(String ied, Layout layout, Templates templates, Problems problems) {
        this.ied = ied;
        this.templates = templates;
        this.problems = problems;
        devices = layout.devices();
        for (PlacedNode node : layout.nodes()) {
            node.element().children("DataSet").forEach(element -> add(element, node));
        }
    }

    List<DataSet> all() {
        return List.copyOf(byReference.values());
    }

    /** Returns the data set of a control block; or null if it names none, or after a report. */
    @Nullable
    DataSet of(Element control, PlacedNode node) {
        String reference = node.model().reference() + '$' + control.get("datSet");
        DataSet dataSet = byReference.get(reference);
        if (dataSet == null && control.has("datSet")) {
            problems.add(Flaw.MISSING_DATA_SET, control, control.get("name") + " names " + reference);
        }
        return dataSet;
    }

    private void add(Element element, PlacedNode node) {
        if (!element.checkName(element.get("name"), problems)) {
            return;
        }
        List<DataSet.Member> members =
                element.children().stream().map(member -> member(member, node)).toList();
        DataSet dataSet = new DataSet(node.model().device(), node.model().name(), element.get("name"), members);
        if (byReference.putIfAbsent(dataSet.reference(), dataSet) != null) {
            problems.add(Flaw.DUPLICATE_NAME, element, "DataSet " + dataSet.reference());
        } else if (members.isEmpty()) {
            problems.add(Flaw.EMPTY_DATA_SET, element, dataSet.reference());
        }
    }

    private DataSet.Member member(Element member, PlacedNode owner) {
        String instance = member.get("ldInst", owner.deviceInstance());
        DeviceModel device = devices.get(instance);
        NodeModel node = device == null ? null : device.node(member.nodeName());
        Fc fc = Fc.named(member.get("fc").toUpperCase(Locale.ROOT));
        String path = member.dataPath();
        Variable branch = node == null || fc == null ? null : node.branch(fc);
        Variable variable = branch == null ? null : find(branch, path, member.get("ix"));
        if (!member.has("ldInst")) {
            problems.add(Flaw.MEMBER_WITHOUT_DEVICE, member, member.nodeName() + '.' + path);
        }
        if (variable == null) {
            String reference = (device == null ? ied + instance : device.name())
                    + '/'
                    + member.nodeName()
                    + (path.isEmpty() ? "" : '.' + path);
            String index = member.has("ix") ? " ix " + member.get("ix") : "";
            problems.add(
                    Flaw.DANGLING_MEMBER,
                    member,
                    () -> reference + index + " [" + member.get("fc") + "]: " + Absence.of(member, devices, instance));
            return new DataSet.Member(reference, fc == null ? Fc.ST : fc, null);
        }
        if (templates.isDamaged(variable.type())) {
            // Its later fields would shift for a subscriber that knows the whole type.
            problems.add(Flaw.DAMAGED_MEMBER, member, variable.reference());
            return new DataSet.Member(variable.reference(), variable.fc(), null);
        }
        return new DataSet.Member(variable.reference(), variable.fc(), variable);
    }

    /** An index stands in the path, in {@code ix}, or in both; {@code ix} belongs to the first array on the way. */
    private static @Nullable Variable find(Variable branch, String path, String index) {
        if (path.isEmpty()) {
            return branch;
        }
        if (index.isEmpty() || path.contains("(")) {
            return branch.find(path);
        }
        Variable found = branch;
        boolean indexed = false;
        for (String name : path.split("\\.", -1)) {
            found = found == null ? null : found.child(name);
            if (found != null && !indexed && found.type() instanceof ArrayOf) {
                Long element = Element.wholeNumber(index, 0, Integer.MAX_VALUE);
                found = element == null ? null : found.element(element.intValue());
                indexed = true;
            }
        }
        return indexed || index.equals("0") ? found : null;
    }
}
