package io.hotbay.telecontrol.points;

import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.TypeId;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One row of a point list.
 *
 * @param group the interrogation or counter group, or 0 for none
 * @param scale by how much the process value rises with a transmitted 1
 * @param offset the process value that a transmitted 0 stands for
 * @param value for a single point, the process value at which it is on; for a single command, what it commands
 */
public record Row(
        int commonAddress,
        int objectAddress,
        TypeId type,
        String reference,
        int group,
        double scale,
        double offset,
        Role role,
        Select select,
        Sending sending,
        @Nullable Long value) {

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

    /** The forms in which a change is sent. */
    public enum Events {
        /** With a time tag; but not at all for a cyclic point that has no deadband. */
        DEFAULT,
        TAGGED,
        UNTAGGED,
        BOTH,
        /** In the types of an extension. */
        PRIVATE,
        NONE
    }

    /**
     * When a point is sent unasked.
     *
     * @param secondClass whether its events wait for a class 2 poll
     * @param deadband in the units of the process value
     * @param cycleSeconds 0 if it is not cyclic
     * @param recordSeconds the interval of its recorded values, or 0 for none
     */
    public record Sending(boolean secondClass, double deadband, double cycleSeconds, Events events, int recordSeconds) {
        static final Sending DEFAULT = new Sending(false, 0, 0, Events.DEFAULT, 0);
    }

    /** Returns a row whose other columns are empty. */
    static Row plain(int commonAddress, int objectAddress, TypeId type, String reference, int group) {
        return new Row(
                commonAddress,
                objectAddress,
                type,
                reference,
                group,
                1,
                0,
                Role.NONE,
                Select.AS_MODEL,
                Sending.DEFAULT,
                null);
    }

    /** Returns the address of its recorded values, which has 14 bits, under their qualifier. */
    public int recordIdentifier() {
        return (objectAddress & 0x3fff) | (type.element() == Element.COUNTER ? 0x8000 : 0x4000);
    }

    /** Returns both addresses as one number, which no other row of a list has. */
    public static long key(int commonAddress, int objectAddress) {
        return (long) commonAddress << Integer.SIZE | objectAddress;
    }

    public long key() {
        return key(commonAddress, objectAddress);
    }

    /** Returns a number that stays the same for as long as its address means the same to a master. */
    public long identity() {
        return digest(key() + " " + type.element() + ' ' + reference + ' ' + value + role.cell());
    }

    static long digest(String text) {
        UUID digest = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }

    /** Returns its cells by column, as a point list would have them. */
    Map<String, String> cells() {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put(Column.IOA.title(), Integer.toString(objectAddress));
        cells.put(Column.TYPE.title(), type.name());
        cells.put(Column.REFERENCE.title(), reference);
        cells.put(Column.COMMON_ADDRESS.title(), Integer.toString(commonAddress));
        cells.put(Column.GROUP.title(), group == 0 ? "" : Integer.toString(group));
        cells.put(
                Column.SCALE.title(),
                type.element().isMeasurand() || type.element().isSetPoint() ? text(scale) : "");
        cells.put(Column.SELECT.title(), select.cell);
        cells.put(Column.CLASS.title(), sending.secondClass ? "2" : "");
        cells.put(Column.DEADBAND.title(), sending.deadband == 0 ? "" : text(sending.deadband));
        cells.put(Column.CYCLE.title(), sending.cycleSeconds == 0 ? "" : text(sending.cycleSeconds));
        cells.put(
                Column.EVENTS.title(),
                sending.events == Events.DEFAULT ? "" : sending.events.name().toLowerCase(Locale.ROOT));
        cells.put(Column.VALUE.title(), value == null ? "" : value.toString());
        cells.put(Column.OFFSET.title(), offset == 0 ? "" : text(offset));
        cells.put(Column.ROLE.title(), role.cell());
        cells.put(Column.RECORD.title(), sending.recordSeconds == 0 ? "" : text(sending.recordSeconds));
        return cells;
    }

    private static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
