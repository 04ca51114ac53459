package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes a point list from the model by data class, on the address plan of DL/T 634.5101, Annex C.2. */
public final class DerivedPoints {
    /** The parts of the address plan, each with its interrogation group. */
    private enum Range {
        STATUS("status points", 0x0001, 0x1000, 1),
        PROTECTION("protection signals", 0x1001, 0x4000, 2),
        MEASURANDS("measurands", 0x4001, 0x5000, 9),
        COMMANDS("commands", 0x6001, 0x6200, 0);

        private final String content;
        private final int first;
        private final int last;
        private final int group;

        Range(String content, int first, int last, int group) {
            this.content = content;
            this.first = first;
            this.last = last;
            this.group = group;
        }
    }

    private record Rule(Range range, TypeId type, Set<String> classes) {}

    private record Candidate(TypeId type, DataObject object) {}

    // One type after another, so that its addresses run on; switchgear first, so that it is the last to be left out.
    private static final List<Rule> RULES = List.of(
            new Rule(Range.STATUS, TypeId.M_DP_NA_1, Set.of("DPS", "DPC")),
            new Rule(Range.STATUS, TypeId.M_SP_NA_1, Set.of("SPS", "SPC")),
            new Rule(Range.PROTECTION, TypeId.M_SP_NA_1, Set.of("ACT", "ACD")),
            new Rule(Range.MEASURANDS, TypeId.M_ME_NC_1, Set.of("MV", "CMV")),
            new Rule(Range.COMMANDS, TypeId.C_DC_NA_1, Set.of("DPC")),
            new Rule(Range.COMMANDS, TypeId.C_SC_NA_1, Set.of("SPC")));

    private final List<MonitorPoint> monitored = new ArrayList<>();
    private final List<CommandPoint> commands = new ArrayList<>();
    private final Profile profile;
    private final Consumer<String> warn;

    private DerivedPoints(Profile profile, Consumer<String> warn) {
        this.profile = profile;
        this.warn = warn;
    }

    /** Returns the list of a station; {@code warn} hears of what a range has no room for. */
    public static PointList of(Station station, Profile profile, int firstCommonAddress, Consumer<String> warn) {
        DerivedPoints derived = new DerivedPoints(profile, warn);
        Map<Ied, Integer> addresses = PointList.ownAddresses(station, profile, firstCommonAddress);
        addresses.forEach(derived::addIed);
        return new PointList(addresses, derived.monitored, derived.commands);
    }

    private void addIed(Ied ied, int commonAddress) {
        List<DataObject> objects = ied.model()
                .nodes()
                .flatMap(node -> node.objects().stream())
                .flatMap(DerivedPoints::withNested)
                .toList();
        Values initial = ied.model().initialValues();
        for (Range range : Range.values()) {
            List<Candidate> candidates = RULES.stream()
                    .filter(rule -> rule.range == range)
                    .flatMap(rule -> objects.stream()
                            .filter(object -> rule.classes.contains(object.cdc()))
                            .map(object -> new Candidate(rule.type, object)))
                    .filter(candidate -> candidate.type.element().isCommand()
                            ? takesCommands(ied, candidate.object, initial)
                            : hasValue(candidate))
                    .toList();
            fill(range, candidates, ied, commonAddress);
        }
    }

    private static Stream<DataObject> withNested(DataObject object) {
        return Stream.concat(Stream.of(object), object.children().stream().flatMap(DerivedPoints::withNested));
    }

    private static boolean hasValue(Candidate candidate) {
        Point point = candidate.object.point();
        return point != null && MonitorPoint.fits(candidate.type.element(), point);
    }

    /** Goes by the file's control model: a client may write another, and addresses must not shift when it does. */
    private static boolean takesCommands(Ied ied, DataObject object, Values initial) {
        Variable model = object.attribute("ctlModel");
        return ied.controllable(object) != null && (model == null || initial.number(model.firstLeaf()) != 0);
    }

    private void fill(Range range, List<Candidate> candidates, Ied ied, int commonAddress) {
        int room = Math.max(0, Math.min(range.last, profile.maxObjectAddress()) - range.first + 1);
        for (int i = 0; i < Math.min(room, candidates.size()); i++) {
            TypeId type = candidates.get(i).type;
            DataObject object = candidates.get(i).object;
            Row row = new Row(
                    commonAddress, range.first + i, type, object.reference(), range.group, 1, Row.Select.AS_MODEL);
            if (type.element().isCommand()) {
                commands.add(new CommandPoint(row, ied, Objects.requireNonNull(ied.controllable(object))));
            } else {
                monitored.add(new MonitorPoint(row, ied, Objects.requireNonNull(object.point())));
            }
        }
        if (candidates.size() > room) {
            warn.accept("the derived point list has room for " + room + " of the " + candidates.size() + ' '
                    + range.content + " of " + ied.model().name() + ", and leaves out those from "
                    + candidates.get(room).object.reference() + " on; choose the points with --points");
        }
    }
}
