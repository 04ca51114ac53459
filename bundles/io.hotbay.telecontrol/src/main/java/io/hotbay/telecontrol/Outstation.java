package io.hotbay.telecontrol;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.setting.Settings;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.CommonAddresses;
import io.hotbay.telecontrol.points.DerivedPoints;
import io.hotbay.telecontrol.points.ListedPoints;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.PointList;
import io.hotbay.telecontrol.points.SclPoints;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a controlled station serves, worked out once from its settings and shared by its slots. Immutable. */
public final class Outstation {
    /** The companion standard, which decides the types that exist. */
    public enum Companion {
        IEC101,
        IEC104;

        /** Returns the name of its protocol, which its commands give as their origin. */
        public String protocolName() {
            return name().toLowerCase(Locale.ROOT);
        }

        boolean has(TypeId type) {
            boolean networkOnly =
                    type == TypeId.C_TS_TA_1 || (type.element().isCommand() && type.timeTag() != TimeTag.NONE);
            return this == IEC104 ? type != TypeId.C_CD_NA_1 : !networkOnly;
        }
    }

    /**
     * The statuses or the measurands of one IED, which share a feed.
     *
     * @param points each member's place in {@link PointList#monitored}
     */
    record Source(Ied ied, boolean status, List<Integer> points, List<Variable> members) {}

    final Companion companion;
    final Station station;
    final Profile profile;
    final ApplicationSettings settings;
    final PointList points;

    final long content;
    final List<Source> sources = new ArrayList<>();
    final int largestScope;

    private Outstation(
            Companion companion, Station station, Profile profile, ApplicationSettings settings, PointList points) {
        this.companion = companion;
        this.station = station;
        this.profile = profile;
        this.settings = settings;
        this.points = points;

        content = points.content();
        largestScope = points.monitored().stream()
                .mapToInt(point -> point.scope().leafCount())
                .max()
                .orElse(0);
        addSources(true);
        addSources(false);
    }

    /**
     * Reads or derives the point list.
     *
     * @throws ConfigurationException if the settings or the list cannot be served
     */
    public static Outstation of(Companion companion, Plan plan, Settings settings, Profile profile) {
        String file = settings.get(ApplicationSettings.POINTS);
        Map<Ied, Integer> own = CommonAddresses.of(plan, profile, settings.get(ApplicationSettings.COMMON_ADDRESS));
        PointList points;
        if (file.isEmpty() && SclPoints.existIn(plan.station())) {
            points = SclPoints.of(plan.station(), profile, own, plan::warn);
        } else if (file.isEmpty() || file.equals(ApplicationSettings.DERIVED)) {
            points = DerivedPoints.of(plan, profile, own);
        } else {
            points = ListedPoints.of(file, plan.readFile(file), plan.station(), profile, own, plan::warn);
        }
        Outstation outstation =
                new Outstation(companion, plan.station(), profile, ApplicationSettings.of(settings), points);
        int overflow = outstation.settings.overflowAddress();
        if (overflow != 0 && !points.commonAddresses().stream().allMatch(outstation::hasOverflowPoint)) {
            plan.warn("the overflow point cannot have the address " + overflow
                    + ", which is too high or in the point list; set overflowAddress to another, or to 0");
        }
        return outstation;
    }

    /** Returns the station that answers under these common addresses alone. */
    public Outstation restrictedTo(Collection<Integer> commonAddresses) {
        return new Outstation(companion, station, profile, settings, points.restrictedTo(commonAddresses));
    }

    private void addSources(boolean status) {
        List<MonitorPoint> all = points.monitored();
        Map<Ied, List<Integer>> byIed = IntStream.range(0, all.size())
                .filter(index -> isStatus(all.get(index)) == status)
                .boxed()
                .collect(Collectors.groupingBy(index -> all.get(index).ied(), LinkedHashMap::new, Collectors.toList()));
        byIed.forEach((ied, indices) -> sources.add(new Source(
                ied,
                status,
                List.copyOf(indices),
                indices.stream().map(index -> all.get(index).scope()).toList())));
    }

    /** A running counter changes as often as a measurand, and must not fill the feed of the statuses. */
    private static boolean isStatus(MonitorPoint point) {
        return !point.element().isMeasurand() && point.element() != Element.COUNTER;
    }

    MonitorPoint point(int index) {
        return points.monitored().get(index);
    }

    boolean hasOverflowPoint(int commonAddress) {
        int address = settings.overflowAddress();
        return address != 0 && address <= profile.maxObjectAddress() && !points.uses(commonAddress, address);
    }

    /** Returns a type as this companion standard has it: 104 knows no short time tag. */
    TypeId permitted(TypeId type) {
        return companion == Companion.IEC104 && type.timeTag() == TimeTag.CP24 ? type.with(TimeTag.CP56) : type;
    }

    Asdu view(byte[] octets) {
        return new Asdu(profile, octets);
    }

    public PointList points() {
        return points;
    }

    public Profile profile() {
        return profile;
    }

    public Clock clock() {
        return station.clock();
    }

    /** Returns text that changes whenever a slot's state would no longer make sense. A new point list is taken over. */
    public String fingerprint() {
        return List.of(profile.causeSize(), profile.commonAddressSize(), profile.objectAddressSize())
                .toString();
    }
}
