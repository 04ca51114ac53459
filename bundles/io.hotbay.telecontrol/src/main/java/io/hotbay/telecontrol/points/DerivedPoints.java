package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a point list from the model by data class, on the address plan of DL/T 634.5101, Annex C.2. */
public final class DerivedPoints {
    /** The parts of the address plan, each with its interrogation group. */
    private enum Range {
        STATUS("status points", 0x0001, 0x1000, 1),
        PROTECTION("protection signals", 0x1001, 0x4000, 2),
        MEASURANDS("measurands", 0x4001, 0x5000, 9),
        COMMANDS("commands", 0x6001, 0x6200, 0),
        SET_POINTS("set-points", 0x6201, 0x6400, 0),
        COUNTERS("counters", 0x6401, 0x6600, 1),
        STEPS("step positions", 0x6601, 0x6700, 15);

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
            new Rule(Range.MEASURANDS, TypeId.M_ME_NC_1, Set.of("MV", "CMV", "APC", "BAC")),
            new Rule(Range.COMMANDS, TypeId.C_DC_NA_1, Set.of("DPC")),
            new Rule(Range.COMMANDS, TypeId.C_SC_NA_1, Set.of("SPC")),
            new Rule(Range.COMMANDS, TypeId.C_RC_NA_1, Set.of("BSC", "BAC")),
            new Rule(Range.SET_POINTS, TypeId.C_SE_NC_1, Set.of("APC")),
            new Rule(Range.SET_POINTS, TypeId.C_SE_NB_1, Set.of("ISC")),
            new Rule(Range.COUNTERS, TypeId.M_IT_NA_1, Set.of("BCR")),
            new Rule(Range.STEPS, TypeId.M_ST_NA_1, Set.of("BSC", "ISC")));

    private final Plan plan;
    private final Profile profile;
    private final Binder binder;
    private final AddressBook book;

    private DerivedPoints(Plan plan, Profile profile, Map<Ied, Integer> ownAddresses) {
        this.plan = plan;
        this.profile = profile;
        binder = new Binder(plan.station(), ownAddresses);
        book = new AddressBook(plan.storedCommon(AddressBook.FILE));
    }

    /** Returns the list of a station, stores its addresses, and warns of what a range has no room for. */
    public static PointList of(Plan plan, Profile profile, Map<Ied, Integer> ownAddresses) {
        DerivedPoints derived = new DerivedPoints(plan, profile, ownAddresses);
        plan.station().ieds().forEach(derived::addIed);
        plan.storeCommon(AddressBook.FILE, derived.book.content());
        return derived.binder.list();
    }

    private void addIed(Ied ied) {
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
            fill(range, candidates, ied);
        }
    }

    private static Stream<DataObject> withNested(DataObject object) {
        return Stream.concat(Stream.of(object), object.children().stream().flatMap(DerivedPoints::withNested));
    }

    private static boolean hasValue(Candidate candidate) {
        Point point = candidate.object.point();
        return point != null && MonitorPoint.fits(candidate.type.element(), point, false);
    }

    /** Goes by the file's control model, so that the list does not depend on what has happened since the start. */
    private static boolean takesCommands(Ied ied, DataObject object, Values initial) {
        Variable model = object.attribute("ctlModel");
        return ied.controllable(object) != null && (model == null || initial.number(model.firstLeaf()) != 0);
    }

    private void fill(Range range, List<Candidate> candidates, Ied ied) {
        List<String> leftOut = new ArrayList<>();
        for (Candidate candidate : candidates) {
            String reference = candidate.object.reference();
            int address = book.addressOf(ied.model().name(), candidate.type, reference, range.first, range.last);
            if (address == 0 || address > profile.maxObjectAddress()) {
                leftOut.add(reference);
            } else {
                binder.add(
                        Row.plain(binder.ownAddress(ied), address, candidate.type, reference, range.group),
                        reference,
                        plan::warn);
            }
        }
        if (!leftOut.isEmpty()) {
            plan.warn("the derived point list has room for " + (candidates.size() - leftOut.size()) + " of the "
                    + candidates.size() + ' ' + range.content + " of "
                    + ied.model().name()
                    + ", and leaves out those from " + leftOut.get(0) + " on; choose the points with --points");
        }
    }
}
