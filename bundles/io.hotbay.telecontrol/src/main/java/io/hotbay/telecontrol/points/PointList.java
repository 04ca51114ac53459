package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every information object of the controlled station. Immutable. */
public final class PointList {
    private final Map<Ied, Integer> ownAddresses;
    private final Map<Integer, Ied> iedOfAddress = new TreeMap<>();
    private final List<Integer> commonAddresses;
    private final List<MonitorPoint> monitored;
    private final Map<Long, CommandPoint> commands = new LinkedHashMap<>();
    private final List<Row> parameters;
    private final Map<Long, Integer> indexOfAddress = new HashMap<>();
    private final Map<Long, Integer> indexOfParameter = new HashMap<>();
    private final Map<Long, Integer> indexOfIdentity = new HashMap<>();
    private final List<Row> rows;

    /** Takes the points; an IED that has none still answers, under its own address in {@code ownAddresses}. */
    PointList(
            Map<Ied, Integer> ownAddresses,
            List<MonitorPoint> monitored,
            List<CommandPoint> commands,
            List<Row> parameters) {
        this.parameters = parameters;
        this.monitored = monitored.stream()
                .sorted(Comparator.comparingInt(
                                (MonitorPoint point) -> point.row().commonAddress())
                        .thenComparingInt(point -> point.row().type().untagged().code())
                        .thenComparingInt(point -> point.row().objectAddress()))
                .toList();
        Map<String, List<Row>> parametersOf = parameters.stream().collect(Collectors.groupingBy(Row::reference));
        for (int index = 0; index < monitored.size(); index++) {
            MonitorPoint point = this.monitored.get(index);
            indexOfAddress.put(point.row().key(), index);
            indexOfIdentity.put(point.identity(), index);
            for (Row parameter : parametersOf.getOrDefault(point.row().reference(), List.of())) {
                if (isParameterOf(parameter, point)) {
                    indexOfParameter.putIfAbsent(parameter.key(), index);
                }
            }
        }
        commands.forEach(command -> this.commands.put(command.row().key(), command));
        rows = Stream.of(
                        monitored.stream().map(MonitorPoint::row),
                        commands.stream().map(CommandPoint::row),
                        parameters.stream())
                .flatMap(Function.identity())
                .sorted(Comparator.comparingLong(Row::key))
                .toList();
        this.ownAddresses = new LinkedHashMap<>(ownAddresses);
        monitored.forEach(point -> note(point.row(), point.ied()));
        commands.forEach(command -> note(command.row(), command.ied()));
        this.ownAddresses.forEach((ied, address) -> iedOfAddress.putIfAbsent(address, ied));
        commonAddresses = List.copyOf(iedOfAddress.keySet());
    }

    private void note(Row row, Ied ied) {
        iedOfAddress.putIfAbsent(row.commonAddress(), ied);
        ownAddresses.remove(ied);
    }

    private static boolean isParameterOf(Row parameter, MonitorPoint point) {
        return point.element().isMeasurand()
                && point.element().parameter() == parameter.type().element()
                && point.row().commonAddress() == parameter.commonAddress()
                && point.row().reference().equals(parameter.reference());
    }

    /** Returns the part of the list that has these common addresses. */
    public PointList restrictedTo(Collection<Integer> addresses) {
        Map<Ied, Integer> own = new LinkedHashMap<>(ownAddresses);
        own.values().retainAll(addresses);
        Predicate<Row> kept = row -> addresses.contains(row.commonAddress());
        return new PointList(
                own,
                monitored.stream().filter(point -> kept.test(point.row())).toList(),
                commands.values().stream()
                        .filter(command -> kept.test(command.row()))
                        .toList(),
                parameters.stream().filter(kept).toList());
    }

    /** Returns the addresses under which the station answers, in rising order. */
    public List<Integer> commonAddresses() {
        return commonAddresses;
    }

    /** Returns the IED whose files a common address serves: that of its first point. Null if it is unknown. */
    public @Nullable Ied iedOf(int commonAddress) {
        return iedOfAddress.get(commonAddress);
    }

    /**
     * Returns the points that are sent, by common address, then untagged type, then object address. A slot's state
     * refers to them by their place here, so this order is part of its format.
     */
    public List<MonitorPoint> monitored() {
        return monitored;
    }

    /** Returns the place in {@link #monitored} of the point at an address, or -1. */
    public int indexAt(int commonAddress, int objectAddress) {
        return indexOfAddress.getOrDefault(Row.key(commonAddress, objectAddress), -1);
    }

    /** Returns the place of the point that a parameter at this address, or at the point's own, belongs to; or -1. */
    public int indexOfParameter(int commonAddress, int objectAddress) {
        return indexOfParameter.getOrDefault(
                Row.key(commonAddress, objectAddress), indexAt(commonAddress, objectAddress));
    }

    /** Returns the place of the point with this {@link Row#identity}, or -1. */
    public int indexOf(long identity) {
        return indexOfIdentity.getOrDefault(identity, -1);
    }

    /** Returns the command at an address, or null. */
    public @Nullable CommandPoint command(int commonAddress, int objectAddress) {
        return commands.get(Row.key(commonAddress, objectAddress));
    }

    /** Returns the rows of parameters. */
    public List<Row> parameters() {
        return parameters;
    }

    /** Returns whether any row has this address. */
    public boolean uses(int commonAddress, int objectAddress) {
        return indexOfParameter(commonAddress, objectAddress) >= 0 || command(commonAddress, objectAddress) != null;
    }

    /** Returns one row for each point, by address, with the columns of a point list file. */
    public List<Map<String, String>> describe() {
        return rows.stream().map(Row::cells).toList();
    }

    /** Returns a number that changes with any cell. */
    public long content() {
        return Row.digest(commonAddresses.toString() + describe());
    }
}
