package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The machine of a station's shared slot. It keeps the event queues filling and the counters freezing while no master is
 * there. For the slot's thread only.
 */
public final class Keeper implements Machine {
    private final Slot slot;
    private final Outstation outstation;
    private final long[] awake;

    /** Made at the first call rather than on resuming, which must be quick. */
    private @Nullable ApplicationLayer application;

    /** Resumes; a station that is not {@code eager} costs nothing until a link calls {@link #awaken}. */
    public Keeper(Slot slot, Outstation outstation, boolean eager) {
        this.slot = slot;
        this.outstation = outstation;
        awake = slot.state().longs("keeper", 1);
        awake[0] |= eager ? 1 : 0;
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
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return application == null ? List.of() : application.describe(topic);
    }
}
