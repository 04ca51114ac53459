package io.hotbay.core.setting;

import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.Scale;
import io.hotbay.core.process.ValueRange;
import io.hotbay.core.store.Leaves;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rules for a client's writes to data attributes (SetDataValues, IEC 61850-7-2). For the process lane only. */
public final class DataWrites {
    private static final Set<Fc> LASTING = EnumSet.of(Fc.CF, Fc.DC, Fc.SP);
    private static final Set<Fc> PASSING = EnumSet.of(Fc.SV, Fc.BL);

    /**
     * With the first four a client could waive a select or a limit that the engineer asked for. Scaling is resolved once.
     * The last four are commands, which Edition 1 has under SP too.
     */
    private static final Set<String> FIXED = Set.of(
            "ctlModel", "minVal", "maxVal", "stepSize", "sVC", "magSVC", "angSVC", "Oper", "SBO", "SBOw", "Cancel");

    private static final Set<String> RANGED = Set.of("setVal", "setMag.f", "setMag.i");

    private final ProcessImage image;
    private final Vetoes vetoes;

    public DataWrites(ProcessImage image, Vetoes vetoes) {
        this.image = image;
        this.vetoes = vetoes;
    }

    public Decision decide(Variable variable, Values values) {
        boolean lasting = LASTING.contains(variable.fc());
        if (!lasting && !PASSING.contains(variable.fc())) {
            return Decision.refuse(AccessError.ACCESS_DENIED);
        }
        List<Assignment> assignments = new ArrayList<>();
        AccessError refusal = check(variable, values, assignments);
        if (refusal != null) {
            return Decision.refuse(refusal);
        }
        Map<Integer, Values> proposed = new HashMap<>();
        assignments.forEach(each -> proposed.put(each.leaf().firstLeaf(), each.value()));
        if (!vetoes.allow(
                assignments.stream().filter(this::changes).toList(),
                leaf -> proposed.getOrDefault(leaf.firstLeaf(), image.read(leaf)))) {
            return Decision.refuse(AccessError.VALUE_INVALID);
        }
        return lasting
                ? Decision.acceptOnceStored(assignments, () -> apply(assignments))
                : Decision.accept(() -> image.put(variable, values));
    }

    /** Puts a stored value in force, if a client could write it now. */
    public boolean restore(Assignment stored) {
        boolean fits = stored.group() == 0 && LASTING.contains(stored.leaf().fc()) && allows(stored);
        if (fits) {
            image.put(stored.leaf(), stored.value());
        }
        return fits;
    }

    boolean allows(Assignment assignment) {
        return !isFixed(assignment.leaf()) && isInRange(assignment);
    }

    void apply(List<Assignment> assignments) {
        Transaction.atomically(() -> assignments.forEach(each -> image.put(each.leaf(), each.value())));
    }

    /** Returns why a variable may not take the values; or else null, with what is to be set added to {@code into}. */
    @Nullable
    AccessError check(Variable variable, Values values, List<Assignment> into) {
        List<Variable> leaves = variable.leaves().toList();
        if (leaves.stream().anyMatch(this::isFixed)) {
            return AccessError.ACCESS_DENIED;
        }
        if (values.size() != leaves.size()) {
            return AccessError.TYPE_INCONSISTENT;
        }
        if (!Leaves.fit(variable.type(), values)) {
            return AccessError.VALUE_INVALID;
        }
        Map<Integer, Assignment> byLeaf = new TreeMap<>();
        for (int i = 0; i < leaves.size(); i++) {
            byLeaf.put(leaves.get(i).firstLeaf(), new Assignment(leaves.get(i), values.slice(i, 1)));
        }
        for (Assignment written : List.copyOf(byLeaf.values())) {
            if (!completeTwin(written, byLeaf)) {
                return AccessError.VALUE_INVALID;
            }
        }
        into.addAll(byLeaf.values());
        return into.stream().allMatch(this::isInRange) ? null : AccessError.VALUE_INVALID;
    }

    /**
     * Keeps the real and the integer of a set-point equal: the one that changes leads, and the real if both do. Returns
     * whether the other can hold the value.
     */
    private boolean completeTwin(Assignment written, Map<Integer, Assignment> byLeaf) {
        Variable leaf = written.leaf();
        boolean real = leaf.reference().endsWith(".setMag.f");
        DataObject object = real || leaf.reference().endsWith(".setMag.i") ? image.ownerOf(leaf) : null;
        Variable twin =
                object == null ? null : object.node().find(object.path() + ".setMag." + (real ? 'i' : 'f'), leaf.fc());
        if (object == null || twin == null || !changes(written)) {
            return true;
        }
        Assignment other = byLeaf.get(twin.firstLeaf());
        if (!real && other != null && changes(other)) {
            return true;
        }
        double value = numberOf(object, written);
        Scale scale = Scale.of(object, twin, image::read);
        byLeaf.put(twin.firstLeaf(), new Assignment(twin, Values.ofNumber(scale.encode(value))));
        return scale.holds(value);
    }

    private boolean changes(Assignment assignment) {
        return !image.read(assignment.leaf()).matches(0, assignment.value(), 0, 1);
    }

    private boolean isFixed(Variable leaf) {
        return image.model().isReadOnly(leaf.firstLeaf())
                || Arrays.stream(IedModel.pathOf(leaf.reference()).split("\\.", -1))
                        .anyMatch(name -> FIXED.contains(name) || name.equals("SGCB"));
    }

    private boolean isInRange(Assignment assignment) {
        Variable leaf = assignment.leaf();
        DataObject object = leaf.reference().contains(".set") ? image.ownerOf(leaf) : null;
        String attribute = object == null
                ? ""
                : leaf.reference().substring(object.reference().length() + 1);
        // Beside a real, the integer is only its rounding.
        if (object == null
                || !RANGED.contains(attribute)
                || (attribute.equals("setMag.i") && object.attribute("setMag.f") != null)) {
            return true;
        }
        return ValueRange.of(object, image).allows(numberOf(object, assignment));
    }

    private double numberOf(DataObject object, Assignment assignment) {
        return Scale.of(object, assignment.leaf(), image::read)
                .decode(assignment.value().number(0));
    }
}
