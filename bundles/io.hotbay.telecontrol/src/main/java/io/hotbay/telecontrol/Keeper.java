package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The machine of a station's shared slot. It keeps the event queues filling and the counters freezing while no master is
 * there, and says what outlives a restart. For the slot's thread only.
 */
public final class Keeper implements Machine {
    private static final String LINK = "link";

    private final Slot slot;
    private final Outstation outstation;
    private final long[] awake;
    private final Supplier<List<byte[]>> link;

    /** Made at the first call rather than on resuming, which must be quick. */
    private @Nullable ApplicationLayer application;

    private @Nullable Lasting lasting;

    /**
     * Resumes; a station that is not {@code eager}, and has nothing stored, costs nothing until a link calls {@link #awaken}.
     *
     * @param link gives what the link layer wants back from {@link #leftByLink} after a restart
     */
    public Keeper(Slot slot, Outstation outstation, boolean eager, Supplier<List<byte[]>> link) {
        this.link = link;
        this.slot = slot;
        this.outstation = outstation;
        awake = slot.state().longs("keeper", 1);
        awake[0] |= eager || !slot.remains().lists().isEmpty() ? 1 : 0;
    }

    /** Returns what the link layer had stored with the station of a shared slot. */
    public static List<byte[]> leftByLink(Slot shared) {
        return shared.remains().lists().getOrDefault(LINK, List.of());
    }

    /** Returns whether the station of a shared slot is queueing events. */
    public static boolean isAwake(Slot shared) {
        return shared.state().longs("keeper", 1)[0] != 0;
    }

    /** Makes the station of a shared slot queue events from now on. */
    public static void awaken(Slot shared) {
        shared.state().longs("keeper", 1)[0] = 1;
    }

    @Override
    public long advance(long nowNs) {
        if (awake[0] == 0) {
            return NEVER;
        }
        if (application == null) {
            application = new ApplicationLayer(slot, outstation);
        }
        return application.refresh(nowNs);
    }

    @Override
    public @Nullable Map<String, List<byte[]>> lasting() {
        if (application == null) {
            return null;
        }
        if (lasting == null) {
            lasting = application.lasting();
        }
        Map<String, List<byte[]>> lists = lasting.lists();
        lists.put(LINK, link.get());
        return lists;
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return application == null ? List.of() : application.describe(topic);
    }
}
