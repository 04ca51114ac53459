package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Trailer;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sides of a node. Side 0 is the device, 1 and 2 are the ports A and B; then come an interlink or the ports of a
 * second ring, and last the TAP device. A set of sides is a bit mask. Immutable.
 *
 * @param sides by their number
 */
record Layout(List<Side> sides) {
    static final int A = 1;
    static final int B = 2;
    static final int C = 3;
    static final int D = 4;

    /**
     * One side.
     *
     * @param label the start of its counters' names
     * @param lan the identifier in the trailers that belong there, or 0
     */
    record Side(Role role, String label, String interfaceName, int lan) {}

    /** Reads the settings, or throws {@link ConfigurationException}. There are no sides if they ask for no node. */
    static Layout of(Settings settings) {
        List<String> prp = settings.get(NodeSettings.PRP);
        List<String> hsr = settings.get(NodeSettings.HSR);
        List<String> secondRing = settings.get(NodeSettings.QUADBOX);
        String interlink = settings.get(NodeSettings.INTERLINK);
        String coupling = settings.get(NodeSettings.COUPLING);
        String tap = settings.get(NodeSettings.TAP);
        boolean coupled = !coupling.equals("none");
        refuse(!prp.isEmpty() && !hsr.isEmpty(), "a node is either prp or hsr: set one of them");
        refuse(!secondRing.isEmpty() && hsr.isEmpty(), "quadbox names a second ring, and hsr must name the first");
        refuse(!secondRing.isEmpty() && !interlink.isEmpty(), "a QuadBox has no interlink: set one of them");
        refuse(coupled && (hsr.isEmpty() || interlink.isEmpty()), "coupling needs hsr and interlink");
        refuse(
                (coupled || !secondRing.isEmpty())
                        && settings.get(NodeSettings.MODE).equals(Mode.T.name()),
                "mode T drops the sequence numbers, which a QuadBox or a coupling needs: choose another mode");
        if (prp.isEmpty() && hsr.isEmpty()) {
            refuse(!tap.isEmpty() || !interlink.isEmpty(), "tap and interlink need prp or hsr");
            return new Layout(List.of());
        }
        List<Side> sides = new ArrayList<>(List.of(new Side(Role.DEVICE, "device", "", 0)));
        if (hsr.isEmpty()) {
            sides.add(new Side(Role.LAN, "lanA", prp.get(0), Trailer.LAN_A));
            sides.add(new Side(Role.LAN, "lanB", prp.get(1), Trailer.LAN_B));
        }
        Stream.concat(hsr.stream(), secondRing.stream())
                .forEach(name -> sides.add(new Side(Role.RING, "port" + letterOf(sides.size()), name, 0)));
        if (coupled) {
            sides.add(new Side(
                    Role.COUPLED, "interlink", interlink, coupling.equals("A") ? Trailer.LAN_A : Trailer.LAN_B));
        } else if (!interlink.isEmpty()) {
            sides.add(new Side(Role.PLAIN, "interlink", interlink, 0));
        }
        if (!tap.isEmpty()) {
            sides.add(new Side(Role.TAP, "tap", tap, 0));
        }
        refuse(
                sides.stream().map(Side::interfaceName).distinct().count() < sides.size(),
                "an interface is named twice: each port and the TAP device need their own");
        return new Layout(List.copyOf(sides));
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new ConfigurationException("io.hotbay.redundancy: " + message);
        }
    }

    static char letterOf(int side) {
        return (char) ('A' + side - A);
    }

    boolean isRing() {
        return sides.get(A).role == Role.RING;
    }

    boolean isRedBox() {
        return maskOf(Role.PLAIN, Role.COUPLED) != 0;
    }

    boolean isQuadBox() {
        return sides.size() > D && sides.get(D).role == Role.RING;
    }

    int maskOf(Role... roles) {
        return IntStream.range(0, sides.size())
                .filter(side -> List.of(roles).contains(sides.get(side).role))
                .map(side -> 1 << side)
                .sum();
    }

    Endpoint.Redundant endpoint() {
        Side last = sides.get(sides.size() - 1);
        return new Endpoint.Redundant(
                sides.stream()
                        .filter(side -> side.role != Role.DEVICE && side.role != Role.TAP)
                        .map(Side::interfaceName)
                        .toList(),
                last.role == Role.TAP ? last.interfaceName : "");
    }
}
