package io.hotbay.telecontrol.points;

import io.hotbay.telecontrol.asdu.TypeId;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One row of a point list.
 *
 * @param group the interrogation group, or 0 for none
 * @param scale the process value that a transmitted 1 stands for
 */
public record Row(
        int commonAddress, int objectAddress, TypeId type, String reference, int group, double scale, Select select) {
    /** Whether a command needs a select before its execute. */
    public enum Select {
        AS_MODEL(""),
        YES("yes"),
        NO("no");

        private final String cell;

        Select(String cell) {
            this.cell = cell;
        }
    }

    /** Returns both addresses as one number, which no other row of a list has. */
    static long key(int commonAddress, int objectAddress) {
        return (long) commonAddress << Integer.SIZE | objectAddress;
    }

    long key() {
        return key(commonAddress, objectAddress);
    }

    /** Returns its cells by column, as a point list would have them. */
    Map<String, String> cells() {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put(Column.IOA.title(), Integer.toString(objectAddress));
        cells.put(Column.TYPE.title(), type.name());
        cells.put(Column.REFERENCE.title(), reference);
        cells.put(Column.COMMON_ADDRESS.title(), Integer.toString(commonAddress));
        cells.put(Column.GROUP.title(), group == 0 ? "" : Integer.toString(group));
        String factor = BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
        cells.put(Column.SCALE.title(), type.element().isMeasurand() ? factor : "");
        cells.put(Column.SELECT.title(), select.cell);
        return cells;
    }
}
