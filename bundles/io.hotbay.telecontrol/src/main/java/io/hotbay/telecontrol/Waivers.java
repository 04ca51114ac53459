package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.points.CommandPoint;
import io.hotbay.telecontrol.points.Role;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The checks that a master has switched off for its next command to a control (IEC 61850-80-1). A waiver never stays
 * behind: it ends with that command, with the master's selections, or after a while. Its state is the slot's; for the
 * slot's thread only.
 */
final class Waivers {
    private static final long LIFE_NS = TimeUnit.SECONDS.toNanos(30);
    private static final List<Role> CHECKS = List.of(Role.SYNCHROCHECK, Role.INTERLOCKING);

    /** When each ends, in eight octets. */
    private final Map<String, byte[]> ends;

    Waivers(Slot slot) {
        ends = slot.state().table("commands.waivers");
    }

    private static String keyOf(CommandPoint point, Role check) {
        return point.object().reference() + ' ' + check;
    }

    /** Switches the check that a point stands for. */
    void set(CommandPoint point, boolean checked, long nowNs) {
        ends.put(
                keyOf(point, point.row().role()),
                ByteBuffer.allocate(Long.BYTES)
                        .putLong(checked ? 0 : nowNs + LIFE_NS)
                        .array());
    }

    /** Returns the Check bits for a step of a command; an operate uses the waivers up. */
    int checksOf(CommandPoint point, boolean operate, long nowNs) {
        int bits = 0;
        for (Role check : CHECKS) {
            byte[] end = operate ? ends.remove(keyOf(point, check)) : ends.get(keyOf(point, check));
            bits |= end != null && nowNs < ByteBuffer.wrap(end).getLong() ? 0 : check.code();
        }
        return bits;
    }

    void clear() {
        ends.clear();
    }
}
