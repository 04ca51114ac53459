package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import io.hotbay.telecontrol.asdu.Element;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** The scale and offset that the attributes of an IEC 61850-80-1 address come to. It is read in the sense of an sVC. */
record SclScale(double factor, double offset) {
    /** The prefixes of units, from the power -24 on in steps of three. */
    private static final List<String> THOUSANDS =
            List.of("y", "z", "a", "f", "p", "n", "\u00b5", "m", "", "k", "M", "G", "T", "P", "E", "Z", "Y");

    private static final Map<String, Integer> OTHERS = Map.of("u", -6, "\u03bc", -6, "c", -2, "d", -1, "da", 1, "h", 2);

    static boolean isPlain(Map<String, String> attributes) {
        return attributes.getOrDefault("scaleMultiplier", "1").matches("1(\\.0*)?")
                && attributes.getOrDefault("scaleOffset", "0").matches("0(\\.0*)?")
                && attributes.getOrDefault("unitMultiplier", "").isEmpty();
    }

    /** Reads it, or throws {@link IllegalArgumentException} with the reason. */
    static SclScale of(Map<String, String> attributes, Ied ied, String reference, Element element) {
        if (isPlain(attributes)) {
            return new SclScale(1, 0);
        }
        if (!element.isMeasurand() && !element.isSetPoint()) {
            throw new IllegalArgumentException("only a measurand or a set-point can be scaled");
        }
        String prefix = attributes.getOrDefault("unitMultiplier", "");
        int power = prefix.isEmpty() ? 0 : powerOf(prefix) - powerInModel(ied, reference);
        double factor = number(attributes, "scaleMultiplier", "1", power);
        if (factor == 0) {
            throw new IllegalArgumentException("scaleMultiplier is zero");
        }
        return new SclScale(factor, number(attributes, "scaleOffset", "0", power));
    }

    private static double number(Map<String, String> attributes, String name, String otherwise, int power) {
        String text = attributes.getOrDefault(name, otherwise).strip();
        if (!text.matches("[+-]?(\\d{1,20}(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,2})?")) {
            throw new IllegalArgumentException(name + " is '" + text + "'; expected a number such as 0.1");
        }
        return new BigDecimal(text).scaleByPowerOfTen(power).doubleValue();
    }

    private static int powerOf(String prefix) {
        Integer power = THOUSANDS.contains(prefix)
                ? Integer.valueOf(3 * (THOUSANDS.indexOf(prefix) - THOUSANDS.indexOf("")))
                : OTHERS.get(prefix);
        if (power == null) {
            throw new IllegalArgumentException("unitMultiplier is '" + prefix + "'; expected a prefix such as k or m");
        }
        return power;
    }

    private static int powerInModel(Ied ied, String reference) {
        NodeModel node = ied.model().node(reference);
        if (node == null) {
            return 0;
        }
        Point point = node.point(IedModel.pathOf(reference));
        DataObject object = point == null ? node.object(IedModel.pathOf(reference)) : point.object();
        Variable multiplier = object == null ? null : object.attribute("units.multiplier");
        return multiplier == null ? 0 : (int) ied.model().initialValues().number(multiplier.firstLeaf());
    }
}
