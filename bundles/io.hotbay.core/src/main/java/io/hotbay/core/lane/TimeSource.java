package io.hotbay.core.lane;

/** Where the time of day can come from, the best first. */
public enum TimeSource {
    /** The host's clock, as linuxptp disciplines it. */
    PTP,
    /** The host's clock, as chrony disciplines it. */
    CHRONY,
    /** The host's clock, on the operator's word. */
    HOST,
    SNTP,
    TELECONTROL;

    public boolean isHostClock() {
        return compareTo(HOST) <= 0;
    }
}
