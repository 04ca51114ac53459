package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/** The device's one clock, which the test kit moves by hand. Use it in place of the JDK's. Any thread may call it. */
@ProviderType
public interface DeviceClock {
    /** Returns monotonic time, for measuring how long something takes. It is the same for every version of a bundle. */
    long nowNs();

    /** Returns the time of day in nanoseconds since 1970. It steps when the clock is set. */
    long epochNs();

    /** Returns the time of day, as time stamps have it. */
    default Instant now() {
        return Instant.ofEpochSecond(0, epochNs());
    }
}
