package io.hotbay.telecontrol.points;

import io.hotbay.api.Origin;
import io.hotbay.api.Quality;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A point of the list that is sent to the master, bound to the model. Immutable. */
public final class MonitorPoint {
    private static final int ABSENT = -1;
    private static final int TRANSIENT = 0x80;
    private static final int BACKWARD = 2;
    private static final int REVERSE_START = 0x20;

    /** The flags of a protection event, from its lowest bit on. */
    private static final List<String> PHASES = List.of("general", "phsA", "phsB", "phsC", "neut");

    private final Row row;
    private final long identity;
    private final Ied ied;
    private final Point point;
    private final int valueIndex;
    private final int qualityIndex;
    private final int timeIndex;
    private final int[] detailIndices;
    private final boolean real;
    private final Scaling scaling;
    private final @Nullable Point start;
    private final List<Controllable> controls;

    /** Binds a row to a process value that {@link #fits} its type. */
    MonitorPoint(Row row, Ied ied, Point point) {
        this.row = row;
        this.ied = ied;
        this.point = point;
        identity = row.identity();
        valueIndex = indexOf(point.value());
        qualityIndex = indexOf(point.quality());
        timeIndex = indexOf(point.time());
        List<String> details = switch (row.type().element()) {
            case STEP_POSITION -> List.of("valWTr.transInd");
            case START_EVENTS ->
                Stream.concat(PHASES.stream(), Stream.of("dirGeneral")).toList();
            case OUTPUT_EVENTS -> PHASES.subList(0, PHASES.size() - 1);
            default -> List.of();
        };
        detailIndices = details.stream()
                .mapToInt(name -> indexOf(point.scope().find(name)))
                .toArray();
        real = point.value().leaf().basic().kind() == BasicType.Kind.FLOAT;
        scaling = Scaling.of(ied, point.object(), point.value());
        start = point.object().path().equals("Str")
                ? null
                : point.object().node().point("Str");
        controls = controlsOf(ied, point.object());
    }

    /** Returns the controls whose effect an object shows: its own, and for a switch that of its CSWI. */
    private static List<Controllable> controlsOf(Ied ied, DataObject object) {
        NodeModel own = object.node();
        Stream<NodeModel> controllers = Set.of("XCBR", "XSWI").contains(own.lnClass())
                ? ied.model()
                        .nodes()
                        .filter(other -> other.lnClass().equals("CSWI")
                                && other.instance().equals(own.instance())
                                && other.prefix().equals(own.prefix())
                                && other.device().equals(own.device()))
                : Stream.empty();
        return Stream.concat(controllers, Stream.of(own))
                .flatMap(node -> Stream.ofNullable(node.object(object.path())))
                .flatMap(controlled -> Stream.ofNullable(ied.controllable(controlled)))
                .toList();
    }

    /** Returns the cause of transmission of a movement in a commit, by the command that was then under way. */
    public int causeAt(long commit) {
        for (Controllable control : controls) {
            Origin.Category category = control.commandedAt(commit);
            if (category != null) {
                return switch (category) {
                    case REMOTE_CONTROL, AUTOMATIC_REMOTE -> Cot.REMOTE_COMMAND;
                    case PROCESS, NOT_SUPPORTED -> Cot.SPONTANEOUS;
                    default -> Cot.LOCAL_COMMAND;
                };
            }
        }
        return Cot.SPONTANEOUS;
    }

    /** Returns whether an element can carry a process value; with a value to compare, a single point fits more. */
    static boolean fits(Element element, Point point, boolean hasValue) {
        BasicType basic = point.value().leaf().basic();
        String cdc = point.object().cdc();
        // Some files declare a position as an enumeration.
        boolean position = basic == BasicType.DBPOS
                || (basic.isInteger() && Set.of("DPS", "DPC").contains(cdc));
        boolean whole = !position && basic.isInteger();
        return switch (element) {
            case SINGLE_POINT -> basic == BasicType.BOOLEAN || (hasValue && (position || whole));
            case PROTECTION_EVENT -> basic == BasicType.BOOLEAN;
            case START_EVENTS, OUTPUT_EVENTS -> cdc.equals("ACT") || cdc.equals("ACD");
            case DOUBLE_POINT -> position;
            case STEP_POSITION, BITSTRING, PACKED_STATUS, COUNTER -> whole;
            case NORMALISED, BARE_NORMALISED, SCALED, FLOAT -> whole || basic.kind() == BasicType.Kind.FLOAT;
            default -> false;
        };
    }

    private int indexOf(@Nullable Variable leaf) {
        return leaf == null ? ABSENT : leaf.firstLeaf() - point.scope().firstLeaf();
    }

    public Row row() {
        return row;
    }

    /** Returns {@link Row#identity}. */
    public long identity() {
        return identity;
    }

    public Element element() {
        return row.type().element();
    }

    public Ied ied() {
        return ied;
    }

    /** Returns the variable that holds its value, quality and time. */
    public Variable scope() {
        return point.scope();
    }

    /** Returns its value and quality as they are sent, given the leaves of its {@link #scope}. */
    public long encode(Values leaves) {
        Quality quality = qualityIndex == ABSENT ? Quality.GOOD : Quality.of((int) leaves.number(qualityIndex));
        Element element = element();
        long number = leaves.number(valueIndex);
        Long onAt = row.value();
        if (element.isMeasurand()) {
            return element.encode(
                    ((real ? leaves.real(valueIndex) : scaling.fromInteger(number)) - row.offset()) / row.scale(),
                    quality);
        }
        return switch (element) {
            case STEP_POSITION -> element.encode((double) number, quality) | (detail(leaves, 0) != 0 ? TRANSIENT : 0);
            case START_EVENTS, OUTPUT_EVENTS -> element.encode(phases(leaves), quality);
            case COUNTER, BITSTRING, PACKED_STATUS -> element.encode((int) number, quality);
            default -> element.encode((double) (onAt == null ? number : number == onAt ? 1 : 0), quality);
        };
    }

    /** Returns whether its value in the model is valid and topical now. */
    public boolean isCurrent() {
        Variable quality = point.quality();
        Quality now = quality == null ? Quality.GOOD : Quality.of((int) ied.number(quality));
        return Element.FLOAT.isCurrent(Element.FLOAT.encode(0, now));
    }

    private int phases(Values leaves) {
        int bits = 0;
        for (int i = 0; i < Math.min(PHASES.size(), detailIndices.length); i++) {
            bits |= detail(leaves, i) != 0 ? 1 << i : 0;
        }
        boolean reverse =
                bits != 0 && detailIndices.length > PHASES.size() && detail(leaves, PHASES.size()) == BACKWARD;
        return bits | (reverse ? REVERSE_START : 0);
    }

    private long detail(Values leaves, int which) {
        return detailIndices[which] == ABSENT ? 0 : leaves.number(detailIndices[which]);
    }

    /** Returns its time stamp among the leaves of its {@link #scope}, or 0 if it has none. */
    public long timestamp(Values leaves) {
        return timeIndex == ABSENT || UtcTime.epochNs(leaves.number(timeIndex)) == 0 ? 0 : leaves.number(timeIndex);
    }

    /** Returns since when the {@code Str} of its node has been on, as a {@link UtcTime}; or 0 if it is not. */
    public long startedAt() {
        Variable time = start == null ? null : start.time();
        if (start == null || time == null) {
            return 0;
        }
        Values both = new Values(2);
        ied.read(List.of(start.value(), time), both);
        return both.number(0) == 0 ? 0 : both.number(1);
    }
}
