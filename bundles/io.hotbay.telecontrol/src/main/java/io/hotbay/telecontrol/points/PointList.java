package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.telecontrol.asdu.Profile;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every information object of the controlled station. Immutable. */
public final class PointList {
    private final List<Integer> commonAddresses;
    private final List<MonitorPoint> monitored;
    private final Map<Long, CommandPoint> commands = new LinkedHashMap<>();
    private final List<Row> rows;

    /** Takes the points; an IED that has none still answers, under its own address in {@code ownAddresses}. */
    PointList(Map<Ied, Integer> ownAddresses, List<MonitorPoint> monitored, List<CommandPoint> commands) {
        this.monitored = monitored.stream()
                .sorted(Comparator.comparingInt(
                                (MonitorPoint point) -> point.row().commonAddress())
                        .thenComparingInt(point -> point.row().type().untagged().code())
                        .thenComparingInt(point -> point.row().objectAddress()))
                .toList();
        commands.forEach(command -> this.commands.put(command.row().key(), command));
        rows = Stream.concat(
                        monitored.stream().map(MonitorPoint::row),
                        commands.stream().map(CommandPoint::row))
                .sorted(Comparator.comparingLong(Row::key))
                .toList();
        Map<Ied, Integer> withoutPoints = new HashMap<>(ownAddresses);
        monitored.forEach(point -> withoutPoints.remove(point.ied()));
        commands.forEach(command -> withoutPoints.remove(command.ied()));
        commonAddresses = Stream.concat(rows.stream().map(Row::commonAddress), withoutPoints.values().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Gives each IED its own common address, counting up in the order of the file.
     *
     * @throws ConfigurationException if the addresses run out
     */
    static Map<Ied, Integer> ownAddresses(Station station, Profile profile, int first) {
        int last = first + station.ieds().size() - 1;
        if (last >= profile.globalAddress()) {
            throw new ConfigurationException("the IEDs need the common addresses " + first + " to " + last
                    + ", but the highest is " + (profile.globalAddress() - 1)
                    + "; lower commonAddress, or raise commonAddressSize");
        }
        Map<Ied, Integer> addresses = new LinkedHashMap<>();
        station.ieds().forEach(ied -> addresses.put(ied, first + addresses.size()));
        return addresses;
    }

    /** Returns the addresses under which the station answers, in rising order. */
    public List<Integer> commonAddresses() {
        return commonAddresses;
    }

    /**
     * Returns the statuses and measurands by common address, then untagged type, then object address. A slot's state
     * refers to them by their place here, so this order is part of its format.
     */
    public List<MonitorPoint> monitored() {
        return monitored;
    }

    /** Returns the command at an address, or null. */
    public @Nullable CommandPoint command(int commonAddress, int objectAddress) {
        return commands.get(Row.key(commonAddress, objectAddress));
    }

    /** Returns the IEDs that take commands. */
    public List<Ied> commandedIeds() {
        return commands.values().stream().map(CommandPoint::ied).distinct().toList();
    }

    /** Returns one row for each point, by address, with the columns of a point list file. */
    public List<Map<String, String>> describe() {
        return rows.stream().map(Row::cells).toList();
    }

    /** Returns text that changes with any address, type or reference, but not with a group, scale or select. */
    public String fingerprint() {
        StringBuilder text = new StringBuilder(commonAddresses.toString());
        for (Row row : rows) {
            text.append(row.key()).append(row.type()).append(row.reference()).append('\n');
        }
        return UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
