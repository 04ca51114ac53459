package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.TelecontrolAddress;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Makes a point list from the IEC 61850-80-1 addresses of the SCL. The file serves other purposes too, so an address that
 * cannot be served is refused by itself, with a warning.
 */
public final class SclPoints {
    private static final int MAX_PROBLEMS_SHOWN = 10;

    private SclPoints() {}

    /** Returns whether a running IED has any such address. */
    public static boolean existIn(Station station) {
        return station.ieds().stream()
                .anyMatch(ied -> !ied.model().telecontrolAddresses().isEmpty());
    }

    public static PointList of(
            Station station, Profile profile, Map<Ied, Integer> ownAddresses, Consumer<String> warn) {
        Binder binder = new Binder(station, ownAddresses);
        List<String> problems = new ArrayList<>();
        for (Ied ied : station.ieds()) {
            for (TelecontrolAddress address : ied.model().telecontrolAddresses()) {
                String place = "line " + address.line();
                try {
                    binder.add(
                            rowOf(ied, address, profile),
                            place,
                            message -> warn.accept("SCL " + place + ": " + message));
                } catch (IllegalArgumentException e) {
                    problems.add("the address in SCL " + place + " is refused: " + e.getMessage());
                }
            }
        }
        problems.stream().limit(MAX_PROBLEMS_SHOWN).forEach(warn);
        if (problems.size() > MAX_PROBLEMS_SHOWN) {
            warn.accept((problems.size() - MAX_PROBLEMS_SHOWN) + " more addresses in the SCL are refused");
        }
        PointList list = binder.list();
        if (station.ieds().stream()
                .flatMap(ied -> ied.model().telecontrolAddresses().stream())
                .anyMatch(address -> !SclScale.isPlain(address.attributes()))) {
            warn.accept(
                    "the SCL's addresses are scaled so that the process value is the transmitted one times"
                            + " scaleMultiplier, plus scaleOffset, in the unit of unitMultiplier; iec101:points shows the result");
        }
        return list;
    }

    private static Row rowOf(Ied ied, TelecontrolAddress address, Profile profile) {
        Map<String, String> attributes = address.attributes();
        TypeId type = Cells.type(attributes.getOrDefault("ti", ""));
        if (type.element().kind() == Element.Kind.PARAMETER) {
            throw new IllegalArgumentException("a parameter is loaded at the address of its measurand");
        }
        Long value = Cells.value(attributes.getOrDefault("expectedValue", ""), type);
        if (attributes.getOrDefault("inverted", "").matches("(?i)true|1")) {
            if (value != null) {
                throw new IllegalArgumentException("it is inverted and has an expected value");
            }
            value = Cells.value("0", type);
        }
        String reference = address.reference();
        if (type.element().isCommand()) {
            reference = reference.replaceFirst("\\.(Oper\\.ctlVal|Oper\\.Check|setVal|setMag)(\\.[fi])?$", "");
        }
        Role role = Cells.role(attributes.getOrDefault("check", ""), type);
        SclScale scale = SclScale.of(attributes, ied, reference, type.element());
        return new Row(
                Cells.whole(Column.COMMON_ADDRESS, attributes.getOrDefault("casdu", ""), profile.globalAddress() - 1),
                Cells.whole(Column.IOA, attributes.getOrDefault("ioa", ""), profile.maxObjectAddress()),
                type,
                reference,
                0,
                scale.factor(),
                scale.offset(),
                role,
                Row.Select.AS_MODEL,
                Row.Sending.DEFAULT,
                value);
    }
}
