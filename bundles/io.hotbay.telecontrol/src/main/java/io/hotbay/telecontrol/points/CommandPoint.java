package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.telecontrol.asdu.Element;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A command of the point list, bound to a control, to a setting, or to one of the checks of a control.
 *
 * @param control null if it writes a setting or switches a check
 * @param setting the leaf that it writes, if it writes a setting
 */
public record CommandPoint(
        Row row,
        Ied ied,
        DataObject object,
        @Nullable Controllable control,
        @Nullable Variable setting) {

    private static final List<String> SETTING_PATHS = List.of("setVal", "setMag.f", "setMag.i");

    /** Returns whether an element can carry the commands of a data object; with a value, a single command fits all. */
    static boolean fits(Element element, DataObject object, boolean hasValue) {
        Set<String> classes = switch (element) {
            case SINGLE_COMMAND ->
                hasValue ? Set.of("SPC", "DPC", "INC", "ENC", "ISC", "SPG", "ING", "ENG") : Set.of("SPC", "SPG");
            case DOUBLE_COMMAND -> Set.of("DPC");
            case STEP_COMMAND -> Set.of("BSC", "BAC");
            case NORMALISED_SET_POINT, SCALED_SET_POINT, FLOAT_SET_POINT ->
                Set.of("APC", "INC", "ENC", "ISC", "ASG", "ING", "ENG");
            case BITSTRING_COMMAND -> Set.of("INC", "ING");
            default -> Set.of();
        };
        return classes.contains(object.cdc());
    }

    /** Returns the value of a setting that belongs to no group, or null. */
    static @Nullable Variable settingOf(DataObject object) {
        return SETTING_PATHS.stream()
                .map(path -> object.node().find(object.path() + '.' + path, Fc.SP))
                .filter(found -> found != null && found.type() instanceof Leaf)
                .findFirst()
                .orElse(null);
    }

    /** Returns whether an execute needs a select now; the control model may change while the device runs. */
    public boolean needsSelect() {
        return row.select() == Row.Select.AS_MODEL
                ? control != null && control.model().needsSelect()
                : row.select() == Row.Select.YES;
    }

    /** Returns whether a selection outlasts its execute, as {@code sboClass} operate-many has it. */
    public boolean operatesMany() {
        Variable selectClass = object.attribute("sboClass");
        return selectClass != null && ied.number(selectClass) == 1;
    }

    /** Returns what the elements of a command stand for in the model, or null if that is not permitted. */
    public @Nullable Values valueOf(long elements) {
        Element element = row.type().element();
        double sent = element.numberOf(elements);
        if (row.role().isCheck()) {
            return sent <= 1 ? Values.ofNumber((long) sent) : null;
        }
        double number = switch (element) {
            case SINGLE_COMMAND -> singleValue(sent);
            case DOUBLE_COMMAND -> sent == 1 || sent == 2 ? sent - 1 : Double.NaN;
            case STEP_COMMAND -> sent == 1 || sent == 2 ? sent : Double.NaN;
            case BITSTRING_COMMAND -> (int) elements;
            default -> sent * row.scale() + row.offset();
        };
        if (!Double.isFinite(number)) {
            return null;
        }
        // A normalised value cannot hit a whole number, and a decimal scale only nearly does.
        boolean rounds = element == Element.NORMALISED_SET_POINT || Math.abs(number - Math.rint(number)) < 1e-9;
        Values exact = convert(number);
        return exact == null && rounds ? convert(Math.rint(number)) : exact;
    }

    private double singleValue(double sent) {
        Long value = row.value();
        if (value == null) {
            return sent <= 1 ? sent : Double.NaN;
        }
        if (object.cdc().equals("SPC") || object.cdc().equals("SPG")) {
            return sent > 1 ? Double.NaN : (sent == 1) == (value != 0) ? 1 : 0;
        }
        // The value of a DPC is given as that of its position.
        return sent == 1 ? (double) (value - (object.cdc().equals("DPC") ? 1 : 0)) : Double.NaN;
    }

    private @Nullable Values convert(double number) {
        if (control != null) {
            return control.valueOf(number);
        }
        Leaf leaf = Objects.requireNonNull(setting).leaf();
        Values values = new Values(1);
        if (leaf.basic().kind() == BasicType.Kind.FLOAT) {
            values.setReal(0, leaf.basic() == BasicType.FLOAT32 ? (float) number : number);
            return values;
        }
        Scaling scaling = Scaling.of(ied, object, setting);
        double raw = scaling.toInteger(number);
        return raw == Math.rint(raw) && leaf.accepts((long) raw) ? Values.ofNumber((long) raw) : null;
    }
}
