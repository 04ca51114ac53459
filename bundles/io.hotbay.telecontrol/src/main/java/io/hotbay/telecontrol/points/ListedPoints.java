package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a point list from a CSV file. A file with any bad row is refused whole, so that no point is missed unseen. */
public final class ListedPoints {
    private static final int MAX_PROBLEMS_SHOWN = 10;
    private static final Set<String> NOTE_COLUMNS =
            Set.of("", "description", "desc", "name", "comment", "note", "notes", "unit");

    private final Station station;
    private final Profile profile;
    private final Map<Ied, Integer> ownAddresses;
    private final Sheet sheet;
    private final Consumer<String> warn;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    private final Map<Long, Long> lineOfAddress = new HashMap<>();
    private final List<MonitorPoint> monitored = new ArrayList<>();
    private final List<CommandPoint> commands = new ArrayList<>();

    private ListedPoints(Station station, Profile profile, int firstCommonAddress, Sheet sheet, Consumer<String> warn) {
        this.station = station;
        this.profile = profile;
        this.sheet = sheet;
        this.warn = warn;
        ownAddresses = PointList.ownAddresses(station, profile, firstCommonAddress);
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
            int firstCommonAddress,
            Consumer<String> warn) {
        String prefix = "the point list " + name;
        try {
            Consumer<String> named = message -> warn.accept(prefix + ": " + message);
            return new ListedPoints(station, profile, firstCommonAddress, Sheet.read(content), named).read();
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(prefix + " is refused: " + e.getMessage(), e);
        }
    }

    private PointList read() {
        readHeader();
        if (sheet.body().isEmpty()) {
            throw new IllegalArgumentException("it has no rows below its header");
        }
        List<String> problems = new ArrayList<>();
        for (Sheet.Line line : sheet.body()) {
            try {
                add(line);
            } catch (IllegalArgumentException e) {
                problems.add("row " + line.number() + ": " + e.getMessage());
            }
            if (problems.size() > MAX_PROBLEMS_SHOWN) {
                problems.set(MAX_PROBLEMS_SHOWN, "and more from row " + line.number() + " on");
                break;
            }
        }
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n  ", problems));
        }
        return new PointList(ownAddresses, monitored, commands);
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
        return line.cell(columns.getOrDefault(column, -1));
    }

    private void add(Sheet.Line line) {
        checkShape(line);
        if (columns.keySet().stream().allMatch(column -> cell(line, column).isEmpty())) {
            return;
        }
        int objectAddress = Cells.whole(Column.IOA, cell(line, Column.IOA), profile.maxObjectAddress());
        TypeId type = Cells.type(cell(line, Column.TYPE));
        String reference = cell(line, Column.REFERENCE);
        Ied ied = iedOf(reference);
        String common = cell(line, Column.COMMON_ADDRESS);
        String group = cell(line, Column.GROUP);
        String scale = cell(line, Column.SCALE);
        // Read for every type: a stray value here may be the other half of a number with a decimal comma.
        Row.Select select = Cells.select(cell(line, Column.SELECT));
        boolean command = type.element().isCommand();
        Row row = new Row(
                common.isEmpty()
                        ? Objects.requireNonNull(ownAddresses.get(ied))
                        : Cells.whole(Column.COMMON_ADDRESS, common, profile.globalAddress() - 1),
                objectAddress,
                type,
                reference,
                command || group.matches("0?") ? 0 : Cells.whole(Column.GROUP, group, Cot.GROUP_COUNT),
                !type.element().isMeasurand() || scale.isEmpty() ? 1 : Cells.scale(scale, sheet.separator()),
                command ? select : Row.Select.AS_MODEL);
        Long earlier = lineOfAddress.putIfAbsent(row.key(), line.number());
        if (earlier != null) {
            throw new IllegalArgumentException("ioa " + objectAddress + " of common address " + row.commonAddress()
                    + " is already used in row " + earlier);
        }
        NodeModel node = Objects.requireNonNull(ied.model().node(reference));
        if (command) {
            addCommand(line, row, ied, node);
        } else {
            addMonitored(row, ied, node);
        }
    }

    private void checkShape(Sheet.Line line) {
        List<String> cells = line.cells();
        if (cells.stream().skip(sheet.header().cells().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException(
                    "it has more cells than the header; put quotes around a cell that holds the separator");
        }
        // A note may span lines, but one whose quote is never closed swallows the rows after it.
        Pattern swallowed = Pattern.compile("(?is).*[\\r\\n].*\\b[MC]_[A-Z]{2}_[A-Z]{2}_1\\b.*");
        if (cells.stream().anyMatch(cell -> swallowed.matcher(cell).matches())) {
            throw new IllegalArgumentException("a quote is opened and not closed before the next point");
        }
    }

    private Ied iedOf(String reference) {
        if (!reference.matches("[^/]+/[^.]+\\..+")) {
            throw Cells.expected(Column.REFERENCE, reference, "a data object such as Q1CTRL/XCBR1.Pos");
        }
        Ied ied = station.iedOf(reference);
        if (ied == null) {
            String node = reference.substring(0, reference.indexOf('.', reference.indexOf('/')));
            Stream<String> nodes = station.ieds().stream()
                    .flatMap(each -> each.model().nodes())
                    .map(NodeModel::reference);
            throw new IllegalArgumentException("no running IED has the node " + node + Names.suggestion(node, nodes));
        }
        return ied;
    }

    private void addMonitored(Row row, Ied ied, NodeModel node) {
        Point point = node.point(IedModel.pathOf(row.reference()));
        if (point == null) {
            DataObject object = objectOf(row, node);
            throw new IllegalArgumentException(
                    row.reference() + " (" + object.cdc() + ") has no process value of its own"
                            + Names.suggestion("", object.children().stream().map(DataObject::reference)));
        }
        if (!MonitorPoint.fits(row.type().element(), point)) {
            throw misfit(row, point.object());
        }
        monitored.add(new MonitorPoint(row, ied, point));
    }

    private void addCommand(Sheet.Line line, Row row, Ied ied, NodeModel node) {
        DataObject object = objectOf(row, node);
        if (!CommandPoint.fits(row.type().element(), object)) {
            throw misfit(row, object);
        }
        Controllable control = ied.controllable(object);
        if (control == null) {
            throw new IllegalArgumentException(row.reference() + " takes no commands: it has no Oper");
        }
        if (control.model() == Controllable.Model.STATUS_ONLY) {
            warn.accept("row " + line.number() + ": commands to " + row.reference()
                    + " are refused while its ctlModel is status-only");
        }
        commands.add(new CommandPoint(row, ied, control));
    }

    private static DataObject objectOf(Row row, NodeModel node) {
        DataObject object = node.object(IedModel.pathOf(row.reference()));
        if (object == null) {
            throw new IllegalArgumentException("there is no data object " + row.reference()
                    + Names.suggestion(row.reference(), node.objects().stream().map(DataObject::reference)));
        }
        return object;
    }

    private static IllegalArgumentException misfit(Row row, DataObject object) {
        Point point = row.type().element().isCommand() ? null : object.point();
        String hint = Stream.of(
                        TypeId.M_SP_NA_1, TypeId.M_DP_NA_1, TypeId.M_ME_NC_1, TypeId.C_SC_NA_1, TypeId.C_DC_NA_1)
                .filter(type ->
                        type.element().isCommand() == row.type().element().isCommand())
                .filter(type -> point != null
                        ? MonitorPoint.fits(type.element(), point)
                        : CommandPoint.fits(type.element(), object))
                .findFirst()
                .map(type -> "; use " + type)
                .orElse("");
        return new IllegalArgumentException(
                row.type() + " does not fit " + row.reference() + ", whose class is " + object.cdc() + hint);
    }
}
