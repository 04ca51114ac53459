package io.hotbay.spi.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A logical node.
 *
 * @param device the full name of its logical device
 * @param type one field for each functional constraint that it has, named by it and in the order of {@link Fc}; its
 *     control blocks are among the variables
 * @param objectNames its data objects in the order of the file, without the control blocks
 */
public record NodeModel(
        String device,
        String prefix,
        String lnClass,
        String instance,
        String description,
        Structure type,
        List<String> objectNames,
        int firstLeaf) {

    /** Returns the name within its device, such as {@code Q0XCBR1}. */
    public String name() {
        return prefix + lnClass + instance;
    }

    public String reference() {
        return device + '/' + name();
    }

    /** Returns everything that it has under {@code fc}, or null. */
    public @Nullable Variable branch(Fc fc) {
        Structure.Field field = type.field(fc.name());
        return field == null ? null : new Variable(reference(), fc, field.type(), firstLeaf + field.offset());
    }

    /** Returns its variable for each functional constraint. */
    public List<Variable> branches() {
        String reference = reference();
        return type.fields().stream()
                .map(field ->
                        new Variable(reference, Fc.valueOf(field.name()), field.type(), firstLeaf + field.offset()))
                .toList();
    }

    /** Returns what a path such as {@code Pos.stVal} names under {@code fc}, or null. */
    public @Nullable Variable find(String path, Fc fc) {
        Structure.Field branch = type.field(fc.name());
        return branch == null ? null : find(path, branch);
    }

    /** Returns what a path names under the first functional constraint that has it, or null. */
    public @Nullable Variable find(String path) {
        for (Structure.Field branch : type.fields()) {
            Variable found = find(path, branch);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Most searches find nothing, so this makes no variable on the way. */
    private @Nullable Variable find(String path, Structure.Field branch) {
        if (path.indexOf('(') >= 0) {
            return new Variable(reference(), Fc.valueOf(branch.name()), branch.type(), firstLeaf + branch.offset())
                    .find(path);
        }
        DataType found = branch.type();
        int first = firstLeaf + branch.offset();
        int start = 0;
        while (start <= path.length()) {
            int dot = path.indexOf('.', start);
            int end = dot < 0 ? path.length() : dot;
            Structure.Field field =
                    found instanceof Structure structure ? structure.field(path.substring(start, end)) : null;
            if (field == null) {
                return null;
            }
            found = field.type();
            first += field.offset();
            start = end + 1;
        }
        return new Variable(reference() + '.' + path, Fc.valueOf(branch.name()), found, first);
    }

    /** Returns the data object at a path such as {@code Pos} or {@code A.phsA}, or null. */
    public @Nullable DataObject object(String path) {
        Variable found = find(path);
        return found != null
                        && found.type() instanceof Structure structure
                        && !structure.cdc().isEmpty()
                ? new DataObject(this, path, structure.cdc())
                : null;
    }

    /** Returns the data objects in the order of the file, without those nested in others. */
    public List<DataObject> objects() {
        return objectNames.stream().map(this::object).filter(Objects::nonNull).toList();
    }

    /** Returns the process value that a data object, or an attribute under ST or MX, stands for; or null. */
    public @Nullable Point point(String path) {
        DataObject object = object(path);
        if (object != null) {
            return object.point();
        }
        for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
            object = object(path.substring(0, dot));
            if (object != null) {
                return object.point(path.substring(dot + 1));
            }
        }
        return null;
    }
}
