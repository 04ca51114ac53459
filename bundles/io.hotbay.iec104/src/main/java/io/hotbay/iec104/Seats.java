package io.hotbay.iec104;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.security.Subnet;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Keeper;
import io.hotbay.telecontrol.Outstation;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the station whose queues a connection uses. The members of a redundancy group share one. Any other master takes
 * one of a few seats, and gets the same one back when it returns from the same address. All state is in the shared slots;
 * for the slot's thread only.
 */
final class Seats {
    private static final int TAKEN = 0;
    private static final int LAST_USED_NS = 1;

    /** When the connection that has it must have been heard again, or have been closed. */
    private static final int LEASE_NS = 2;

    /** When a newer connection from its address got a copy of it; 0 if none has, or its own has been heard since. */
    private static final int SUPERSEDED_NS = 3;

    private static final int WORDS = 4;

    /** How long after a resumption a connection has to renew its lease, since slots resume one by one. */
    private static final long RESUMPTION_NS = TimeUnit.SECONDS.toNanos(2);

    /** What a free seat is to a connection, the best first. */
    private enum Fit {
        OWN,
        OWN_SUPERSEDED,
        UNUSED,
        SUPERSEDED,
        FOREIGN
    }

    private final Slot slot;
    private final NetworkSettings settings;
    private final Outstation outstation;
    private final String host;

    Seats(Slot slot, NetworkSettings settings, Outstation outstation) {
        this.slot = slot;
        this.settings = settings;
        this.outstation = outstation;
        host = Subnet.hostOf(slot.peer());
    }

    static String placeOf(String group) {
        return "group " + group;
    }

    static String placeOf(int seat) {
        return "master " + (seat + 1);
    }

    /** Returns the place of the station that this connection may start, made ready for it; or null if all are taken. */
    @Nullable
    String take(long nowNs) {
        String group = settings.groupOf(host);
        if (group != null) {
            return placeOf(group);
        }
        List<String> seats =
                IntStream.range(0, settings.masters()).mapToObj(Seats::placeOf).toList();
        String chosen = seats.stream()
                .filter(seat -> !isTaken(seat, nowNs))
                .min(Comparator.comparing(this::fitOf)
                        .thenComparingLong(seat -> (hostOf(seat).equals(host) ? -1 : 1) * stateOf(seat)[LAST_USED_NS]))
                .orElse(null);
        if (chosen == null) {
            return null;
        }
        Fit fit = fitOf(chosen);
        Slot shared = slot.shared(chosen);
        Keeper.awaken(shared);
        ApplicationLayer application = new ApplicationLayer(shared, outstation);
        application.forgetRequests();
        if (fit != Fit.OWN) {
            // This may be a master whose old connection is dead, though that has not shown here yet.
            seats.stream()
                    .filter(seat -> isTaken(seat, nowNs) && hostOf(seat).equals(host))
                    .max(Comparator.comparing((String seat) -> stateOf(seat)[SUPERSEDED_NS] == 0)
                            .thenComparingLong(seat -> stateOf(seat)[LAST_USED_NS]))
                    .ifPresent(seat -> {
                        application.becomeCopyOf(new ApplicationLayer(slot.shared(seat), outstation));
                        stateOf(seat)[SUPERSEDED_NS] = nowNs;
                    });
        }
        if (fit == Fit.FOREIGN) {
            slot.counter("seats.reassigned").increment();
        }
        shared.state().table("seat").put("host", host.getBytes(StandardCharsets.UTF_8));
        stateOf(chosen)[TAKEN] = 1;
        stateOf(chosen)[SUPERSEDED_NS] = 0;
        return chosen;
    }

    private Fit fitOf(String seat) {
        boolean superseded = stateOf(seat)[SUPERSEDED_NS] != 0;
        if (hostOf(seat).equals(host)) {
            return superseded ? Fit.OWN_SUPERSEDED : Fit.OWN;
        }
        return hostOf(seat).isEmpty() ? Fit.UNUSED : superseded ? Fit.SUPERSEDED : Fit.FOREIGN;
    }

    /** Keeps a seat for a connection that could not renew its lease while the bundle was away. */
    static void onResume(Slot shared, long nowNs) {
        long[] state = shared.state().longs("seat", WORDS);
        state[LEASE_NS] = Math.max(state[LEASE_NS], nowNs + RESUMPTION_NS);
        List<byte[]> left = Keeper.leftByLink(shared);
        if (left.size() == 2 && shared.state().table("seat").putIfAbsent("host", left.get(0)) == null) {
            state[SUPERSEDED_NS] = Arrays.equals(left.get(1), new byte[] {1}) ? nowNs : 0;
        }
    }

    /** Returns what gives a master its own seat after a restart: its address, and whether a copy has superseded it. */
    static List<byte[]> lasting(Slot shared) {
        byte[] host = shared.state().table("seat").get("host");
        boolean superseded = shared.state().longs("seat", WORDS)[SUPERSEDED_NS] != 0;
        return host == null ? List.of() : List.of(host, new byte[] {(byte) (superseded ? 1 : 0)});
    }

    /** Takes note of a frame on a station's connection: if that has outlived a copy, the two are different masters. */
    void onHeard(String place, long receivedNs) {
        long[] state = stateOf(place);
        state[SUPERSEDED_NS] = receivedNs >= state[SUPERSEDED_NS] ? 0 : state[SUPERSEDED_NS];
    }

    /** Takes note that the connection which has a station is alive. */
    void renew(String place, long nowNs) {
        long[] state = stateOf(place);
        state[LAST_USED_NS] = nowNs;
        state[LEASE_NS] = nowNs + settings.t3Ns() + settings.t1Ns();
    }

    void leave(String place) {
        stateOf(place)[TAKEN] = 0;
    }

    /** The lease frees the seat of a connection that ended while the bundle was away. */
    private boolean isTaken(String seat, long nowNs) {
        return stateOf(seat)[TAKEN] != 0 && nowNs <= stateOf(seat)[LEASE_NS];
    }

    private long[] stateOf(String place) {
        return slot.shared(place).state().longs("seat", WORDS);
    }

    private String hostOf(String seat) {
        return new String(
                slot.shared(seat).state().table("seat").getOrDefault("host", new byte[0]), StandardCharsets.UTF_8);
    }
}
