package io.hotbay.iec104;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.security.Subnet;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Keeper;
import io.hotbay.telecontrol.Outstation;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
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
                .min(Comparator.comparing((String seat) -> !hostOf(seat).equals(host))
                        .thenComparingLong(seat -> (hostOf(seat).equals(host) ? -1 : 1) * stateOf(seat)[LAST_USED_NS]))
                .orElse(null);
        if (chosen == null) {
            return null;
        }
        Slot shared = slot.shared(chosen);
        boolean unused = !Keeper.isAwake(shared);
        Keeper.awaken(shared);
        ApplicationLayer application = new ApplicationLayer(shared, outstation);
        application.forgetRequests();
        if (unused) {
            // This may be a master whose old connection is dead, though that has not shown here yet.
            seats.stream()
                    .filter(seat -> isTaken(seat, nowNs) && hostOf(seat).equals(host))
                    .max(Comparator.comparingLong(seat -> stateOf(seat)[LAST_USED_NS]))
                    .ifPresent(seat -> application.copyEventsOf(new ApplicationLayer(slot.shared(seat), outstation)));
        }
        shared.state().table("seat").put("host", host.getBytes(StandardCharsets.UTF_8));
        stateOf(chosen)[TAKEN] = 1;
        return chosen;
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
        return slot.shared(place).state().longs("seat", 3);
    }

    private String hostOf(String seat) {
        return new String(
                slot.shared(seat).state().table("seat").getOrDefault("host", new byte[0]), StandardCharsets.UTF_8);
    }
}
