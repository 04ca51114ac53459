package io.hotbay.telecontrol.asdu;

import java.util.List;

/** The time between recorded values (IEC 60870-5-101, clause 7.4.11.4.1): a factor, and above it a time base. */
public final class Interval {
    private static final int BASE_OF_SECONDS = 4;
    private static final List<Integer> UNITS = List.of(1, 60, 3600);

    private Interval() {}

    /** Returns its two octets, or 0 if it cannot be expressed. */
    public static int of(int seconds) {
        for (int i = 0; i < UNITS.size(); i++) {
            if (seconds % UNITS.get(i) == 0 && seconds / UNITS.get(i) <= 0xff) {
                return seconds / UNITS.get(i) | (BASE_OF_SECONDS + i) << Byte.SIZE;
            }
        }
        return 0;
    }
}
