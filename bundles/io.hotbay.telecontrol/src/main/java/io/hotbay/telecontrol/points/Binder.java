package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Binds rows to the model, wherever they come from, and collects them into a list. For one thread. */
final class Binder {
    private static final List<TypeId> SUGGESTED = List.of(
            TypeId.M_SP_NA_1,
            TypeId.M_DP_NA_1,
            TypeId.M_ME_NC_1,
            TypeId.C_SC_NA_1,
            TypeId.C_DC_NA_1,
            TypeId.C_RC_NA_1,
            TypeId.C_SE_NC_1);

    private final Station station;
    private final Map<Ied, Integer> ownAddresses;
    private final Map<Long, String> placeOfAddress = new HashMap<>();
    private final Map<Long, String> placeOfRecord = new HashMap<>();
    private final List<MonitorPoint> monitored = new ArrayList<>();
    private final List<CommandPoint> commands = new ArrayList<>();
    private final List<Row> parameters = new ArrayList<>();

    Binder(Station station, Map<Ied, Integer> ownAddresses) {
        this.station = station;
        this.ownAddresses = ownAddresses;
    }

    int ownAddress(Ied ied) {
        return Objects.requireNonNull(ownAddresses.get(ied));
    }

    /** Returns the IED of a reference, or throws {@link IllegalArgumentException} that says why there is none. */
    Ied iedOf(String reference) {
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

    /**
     * Adds a row, or throws {@link IllegalArgumentException} with the reason.
     *
     * @param place where it stands, such as {@code row 3}
     */
    void add(Row row, String place, Consumer<String> warn) {
        String earlier = placeOfAddress.get(row.key());
        if (earlier != null) {
            throw new IllegalArgumentException("ioa " + row.objectAddress() + " of common address "
                    + row.commonAddress() + " is already used in " + earlier);
        }
        placeOfAddress.put(row.key(), place);
        String recorded = row.sending().recordSeconds() == 0
                ? null
                : placeOfRecord.putIfAbsent(Row.key(row.commonAddress(), row.recordIdentifier()), place);
        if (recorded != null) {
            throw new IllegalArgumentException("its record would have the address of that in " + recorded
                    + ", since the low 14 bits of their ioa are the same");
        }
        Ied ied = iedOf(row.reference());
        NodeModel node = Objects.requireNonNull(ied.model().node(row.reference()));
        if (row.role().isCheck()) {
            addCheck(row, ied, objectOf(row, node));
        } else if (row.type().element().isCommand()) {
            addCommand(row, ied, objectOf(row, node), warn);
        } else if (row.type().element().isMonitored()) {
            addMonitored(row, ied, node);
        } else {
            parameters.add(row);
        }
    }

    private void addMonitored(Row row, Ied ied, NodeModel node) {
        Point point = node.point(IedModel.pathOf(row.reference()));
        if (point == null) {
            DataObject object = objectOf(row, node);
            throw new IllegalArgumentException(
                    row.reference() + " (" + object.cdc() + ") has no process value of its own"
                            + Names.suggestion("", object.children().stream().map(DataObject::reference)));
        }
        if (!MonitorPoint.fits(row.type().element(), point, row.value() != null)) {
            throw misfit(row, point.object());
        }
        monitored.add(new MonitorPoint(row, ied, point));
    }

    private void addCheck(Row row, Ied ied, DataObject object) {
        if (ied.controllable(object) == null) {
            throw new IllegalArgumentException(row.reference() + " has no checks to switch: it has no Oper");
        }
        if (row.value() != null || row.select() == Row.Select.YES) {
            throw new IllegalArgumentException("a command that switches a check has no value and no select");
        }
        commands.add(new CommandPoint(row, ied, object, null, null));
    }

    private void addCommand(Row row, Ied ied, DataObject object, Consumer<String> warn) {
        if (!CommandPoint.fits(row.type().element(), object, row.value() != null)) {
            throw misfit(row, object);
        }
        Controllable control = ied.controllable(object);
        Variable setting = control == null ? CommandPoint.settingOf(object) : null;
        if (control == null && setting == null) {
            throw new IllegalArgumentException(row.reference() + " takes no commands: "
                    + (object.cdc().endsWith("G") ? "it belongs to a setting group" : "it has no Oper"));
        }
        if (control == null && row.select() == Row.Select.YES) {
            throw new IllegalArgumentException(row.reference() + " is a setting, which cannot be held by a select");
        }
        CommandPoint command = new CommandPoint(row, ied, object, control, setting);
        if (row.type().element() == Element.BITSTRING_COMMAND && command.needsSelect()) {
            throw new IllegalArgumentException(
                    row.type() + " cannot select, but " + row.reference() + " needs it; set select to no");
        }
        if (control != null && control.model() == Controllable.Model.STATUS_ONLY) {
            warn.accept("commands to " + row.reference() + " are refused while its ctlModel is status-only");
        }
        commands.add(command);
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
        String hint = SUGGESTED.stream()
                .filter(type ->
                        type.element().isCommand() == row.type().element().isCommand())
                .filter(type -> point != null
                        ? MonitorPoint.fits(type.element(), point, false)
                        : CommandPoint.fits(type.element(), object, false))
                .findFirst()
                .map(type -> "; use " + type)
                .orElse("");
        return new IllegalArgumentException(
                row.type() + " does not fit " + row.reference() + ", whose class is " + object.cdc() + hint);
    }

    /** Returns the list, or throws {@link IllegalArgumentException} for a parameter that has no measurand. */
    PointList list() {
        PointList list = new PointList(ownAddresses, monitored, commands, parameters);
        for (Row row : parameters) {
            if (list.indexOfParameter(row.commonAddress(), row.objectAddress()) < 0) {
                throw new IllegalArgumentException(placeOfAddress.get(row.key()) + ": " + row.type()
                        + " needs a measurand of the same form and common address for " + row.reference());
            }
        }
        return list;
    }
}
