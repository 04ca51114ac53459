package io.hotbay.port.ethernet;

import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/**
 * Asks Linux for the shortest time slice; see sched_setattr(2). Since 6.12 such a thread, when it wakes, goes before one
 * with a longer slice that is running. It needs no privilege and gives no greater share. Older kernels ignore it.
 */
final class TimeSlice {
    private static final long SHORTEST_NS = 100_000;

    /** The C library has no function for it. On each of these, the next number is that of sched_getattr. */
    private static final Map<String, Integer> SET_ATTRIBUTES = Map.of("x86-64", 314, "aarch64", 274, "riscv64", 274);

    private static final int CALLER = 0;
    private static final int SIZE = 48;
    private static final int POLICY_AT = 4;
    private static final int SLICE_AT = 24;
    private static final int SCHED_OTHER = 0;

    private TimeSlice() {}

    /** Does it for the calling thread, whose policy and niceness stay. Where it cannot be had, trips only wait longer. */
    static void shorten() {
        Integer set = SET_ATTRIBUTES.get(Platform.ARCH);
        byte[] attributes = new byte[SIZE];
        ByteBuffer fields = ByteBuffer.wrap(attributes).order(ByteOrder.nativeOrder());
        if (set != null
                && Libc.syscall(set + 1, CALLER, attributes, SIZE, 0) == 0
                && fields.getInt(POLICY_AT) == SCHED_OTHER) {
            fields.putLong(SLICE_AT, SHORTEST_NS);
            Libc.syscall(set, CALLER, attributes, 0, 0);
        }
    }
}
