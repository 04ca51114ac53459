package io.hotbay.telecontrol;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.points.DerivedPoints;
import io.hotbay.telecontrol.points.ListedPoints;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.PointList;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a controlled station serves, worked out once from its settings and shared by its slots. Immutable.
 */
public final class Outstation {
    private static final Setting<String> POINTS =
            Setting.text("points", "", "The point list, a CSV file; without one it is derived from the model");
    private static final Setting<Integer> COMMON_ADDRESS =
            Setting.integer("commonAddress", 1, 1, 65534, "The common address of the first IED; further IEDs count up");
    private static final Setting<Integer> STATUS_EVENTS =
            Setting.integer("statusEvents", 2000, 1, 100_000, "How many status changes each IED queues at least");
    private static final Setting<Integer> MEASURAND_EVENTS =
            Setting.integer("measurandEvents", 500, 1, 100_000, "How many measurand changes each IED queues at least");

    /** The zone for the {@link Profile}. */
    public static final Setting<ZoneId> TIME_ZONE =
            new Setting<>("timeZone", "UTC", "The time zone of time tags", Outstation::zoneOf);

    /** The settings that do not depend on the link. */
    public static final List<Setting<?>> SETTINGS =
            List.of(POINTS, COMMON_ADDRESS, TIME_ZONE, STATUS_EVENTS, MEASURAND_EVENTS);

    /**
     * The statuses or the measurands of one IED, which share a feed.
     *
     * @param points each member's place in {@link PointList#monitored}
     */
    record Source(Ied ied, boolean status, List<Integer> points, List<Variable> members, int capacity) {}

    final String protocol;
    final Profile profile;
    final PointList points;
    final List<Source> sources = new ArrayList<>();
    final List<Ied> commandedIeds;
    final int largestScope;

    private final int[] sourceOfPoint;
    private final String fingerprint;

    /**
     * Reads or derives the point list.
     *
     * @param protocol the name that its commands give as their origin
     * @throws ConfigurationException if the settings or the list cannot be served
     */
    public Outstation(String protocol, Plan plan, Profile profile) {
        this.protocol = protocol;
        this.profile = profile;
        Settings settings = plan.settings();
        String file = settings.get(POINTS);
        int first = settings.get(COMMON_ADDRESS);
        points = file.isEmpty()
                ? DerivedPoints.of(plan.station(), profile, first, plan::warn)
                : ListedPoints.of(file, plan.readFile(file), plan.station(), profile, first, plan::warn);
        commandedIeds = points.commandedIeds();
        largestScope = points.monitored().stream()
                .mapToInt(point -> point.scope().leafCount())
                .max()
                .orElse(0);
        sourceOfPoint = new int[points.monitored().size()];
        addSources(true, settings.get(STATUS_EVENTS));
        addSources(false, settings.get(MEASURAND_EVENTS));
        fingerprint = points.fingerprint()
                + ' '
                + List.of(
                        profile.causeSize(),
                        profile.commonAddressSize(),
                        profile.objectAddressSize(),
                        profile.maxLength(),
                        settings.get(STATUS_EVENTS),
                        settings.get(MEASURAND_EVENTS));
    }

    private static ZoneId zoneOf(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("expected a time zone such as UTC, +08:00 or Europe/Berlin", e);
        }
    }

    private void addSources(boolean status, int capacity) {
        List<MonitorPoint> all = points.monitored();
        Map<Ied, List<Integer>> byIed = IntStream.range(0, all.size())
                .filter(index -> all.get(index).row().type().element().isStatus() == status)
                .boxed()
                .collect(Collectors.groupingBy(index -> all.get(index).ied(), LinkedHashMap::new, Collectors.toList()));
        byIed.forEach((ied, indices) -> {
            indices.forEach(index -> sourceOfPoint[index] = sources.size());
            List<Variable> members =
                    indices.stream().map(index -> all.get(index).scope()).toList();
            sources.add(new Source(ied, status, List.copyOf(indices), members, capacity));
        });
    }

    /** Returns the place in {@link #sources} of a point's source. */
    int sourceOf(int point) {
        return sourceOfPoint[point];
    }

    public PointList points() {
        return points;
    }

    /** Returns text that changes whenever a slot's state would no longer make sense. */
    public String fingerprint() {
        return fingerprint;
    }
}
