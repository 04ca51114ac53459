package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes a point list from a CSV file. A file with any bad row is refused whole, so that no point is missed unseen. */
public final class ListedPoints {
    private static final int MAX_PROBLEMS_SHOWN = 10;
    private static final int MOST_ROWS = 250_000;
    private static final int LONGEST_CELL = 256;
    private static final Pattern TYPE_NAME = Pattern.compile("(?i)\\b[MCP]_[A-Z]{2}_[A-Z]{2}_1\\b");
    private static final double SHORTEST_CYCLE_SECONDS = 0.1;
    private static final double LONGEST_CYCLE_SECONDS = 86_400;
    private static final Set<String> NOTE_COLUMNS =
            Set.of("", "description", "desc", "name", "comment", "note", "notes", "unit");

    private final Profile profile;
    private final Binder binder;
    private final Sheet sheet;
    private final Consumer<String> warn;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    private final List<String> problems = new ArrayList<>();
    private int rows;

    private ListedPoints(
            Station station, Profile profile, Map<Ied, Integer> ownAddresses, Sheet sheet, Consumer<String> warn) {

        this.profile = profile;
        this.sheet = sheet;
        this.warn = warn;
        binder = new Binder(station, ownAddresses);
    }

    /**
     * Reads the file called {@code name}.
     *
     * @throws ConfigurationException that names each bad row and its reason
     */
    public static PointList of(
            String name,
            byte[] content,
            Station station,
            Profile profile,
            Map<Ied, Integer> ownAddresses,
            Consumer<String> warn) {
        String prefix = "the point list " + name;
        try {
            Consumer<String> named = message -> warn.accept(prefix + ": " + message);
            return new ListedPoints(station, profile, ownAddresses, Sheet.read(content), named).read();
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(prefix + " is refused: " + e.getMessage(), e);
        }
    }

    private PointList read() {
        readHeader();
        sheet.offerRows(this::take);
        if (rows == 0) {
            throw new IllegalArgumentException("it has no rows below its header");
        }
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n  ", problems));
        }
        return binder.list();
    }

    /** Adds a row or notes why not, and returns whether to go on. */
    private boolean take(Sheet.Line line) {
        if (++rows > MOST_ROWS) {
            throw new IllegalArgumentException("it has more than " + MOST_ROWS + " rows");
        }
        try {
            add(line);
        } catch (IllegalArgumentException e) {
            problems.add("row " + line.number() + ": " + e.getMessage());
        }
        if (problems.size() > MAX_PROBLEMS_SHOWN) {
            problems.set(MAX_PROBLEMS_SHOWN, "and more from row " + line.number() + " on");
            return false;
        }
        return true;
    }

    private void readHeader() {
        List<String> headings = sheet.header().cells();
        List<String> unused = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            Column column = Column.named(headings.get(i));
            if (column != null && columns.put(column, i) != null) {
                throw new IllegalArgumentException(
                        "row " + sheet.header().number() + ": there are two columns " + column.title());
            }
            if (column == null && !NOTE_COLUMNS.contains(Column.lettersOf(headings.get(i)))) {
                unused.add(headings.get(i));
            }
        }
        if (!unused.isEmpty()) {
            warn.accept("these columns have no effect: " + String.join(", ", unused) + "; those that do are "
                    + Arrays.stream(Column.values()).map(Column::title).collect(Collectors.joining(", ")));
        }
    }

    private String cell(Sheet.Line line, Column column) {
        String cell = line.cell(columns.getOrDefault(column, -1));
        if (cell.length() > LONGEST_CELL) {
            throw new IllegalArgumentException(column.title() + " has more than " + LONGEST_CELL + " characters");
        }
        return cell;
    }

    private void add(Sheet.Line line) {
        checkShape(line);
        if (columns.keySet().stream().allMatch(column -> cell(line, column).isEmpty())) {
            return;
        }
        String place = "row " + line.number();
        binder.add(rowOf(line), place, message -> warn.accept(place + ": " + message));
    }

    private Row rowOf(Sheet.Line line) {
        int objectAddress = Cells.whole(Column.IOA, cell(line, Column.IOA), profile.maxObjectAddress());
        TypeId type = Cells.type(cell(line, Column.TYPE));
        Element element = type.element();
        String reference = cell(line, Column.REFERENCE);
        Ied ied = binder.iedOf(reference);
        String common = cell(line, Column.COMMON_ADDRESS);
        String group = cell(line, Column.GROUP);
        String scale = cell(line, Column.SCALE);
        // Read for every type: a stray value here may be the other half of a number with a decimal comma.
        Row.Select select = Cells.select(cell(line, Column.SELECT));
        Row.Sending sending = sendingOf(line, element);
        int groups = element == Element.COUNTER ? Cot.COUNTER_GROUP_COUNT : Cot.GROUP_COUNT;
        boolean scaled = element.isMeasurand() || element.isSetPoint();
        double offset = Cells.amount(
                Column.OFFSET,
                cell(line, Column.OFFSET),
                sheet.separator(),
                -Float.MAX_VALUE,
                Float.MAX_VALUE,
                "a process value, such as -40");
        Role role = Cells.role(cell(line, Column.ROLE), type);
        boolean grouped = element.isMonitored() || (role != Role.NONE && !role.isCheck());
        return new Row(
                common.isEmpty()
                        ? binder.ownAddress(ied)
                        : Cells.whole(Column.COMMON_ADDRESS, common, profile.globalAddress() - 1),
                objectAddress,
                type,
                reference,
                !grouped || group.matches("0?") ? 0 : Cells.whole(Column.GROUP, group, groups),
                !scaled || scale.isEmpty() ? 1 : Cells.scale(scale, sheet.separator()),
                scaled ? offset : 0,
                role,
                element.isCommand() ? select : Row.Select.AS_MODEL,
                element.isMonitored() ? sending : Row.Sending.DEFAULT,
                Cells.value(cell(line, Column.VALUE), type));
    }

    private Row.Sending sendingOf(Sheet.Line line, Element element) {
        String dataClass = cell(line, Column.CLASS);
        double deadband = Cells.amount(
                Column.DEADBAND,
                cell(line, Column.DEADBAND),
                sheet.separator(),
                0,
                Float.MAX_VALUE,
                "a change of the process value, such as 0.5");
        double cycle = Cells.amount(
                Column.CYCLE,
                cell(line, Column.CYCLE),
                sheet.separator(),
                SHORTEST_CYCLE_SECONDS,
                LONGEST_CYCLE_SECONDS,
                "seconds, from 0.1 to 86400");
        if (!element.isMeasurand() && (deadband != 0 || cycle != 0)) {
            throw new IllegalArgumentException("only a measurand has a deadband or a cycle");
        }
        return new Row.Sending(
                !dataClass.matches("0?") && Cells.whole(Column.CLASS, dataClass, 2) == 2,
                deadband,
                cycle,
                Cells.events(cell(line, Column.EVENTS)),
                Cells.recordSeconds(cell(line, Column.RECORD), element));
    }

    private void checkShape(Sheet.Line line) {
        List<String> cells = line.cells();
        if (cells.stream().skip(sheet.header().cells().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException(
                    "it has more cells than the header; put quotes around a cell that holds the separator");
        }
        // A note may span lines, but one whose quote is never closed swallows the rows after it.
        if (cells.stream().flatMap(cell -> cell.lines().skip(1)).anyMatch(TYPE_NAME.asPredicate())) {
            throw new IllegalArgumentException("a quote is opened and not closed before the next point");
        }
    }
}
