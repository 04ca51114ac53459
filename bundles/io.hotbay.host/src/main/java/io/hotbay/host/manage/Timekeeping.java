package io.hotbay.host.manage;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The state of the device's clock, for its consoles. Any thread may call it. */
@ProviderType
public interface Timekeeping {
    /**
     * The clock.
     *
     * @param state {@code synchronised}, {@code hold-over} or {@code not synchronised}
     * @param source the one that it follows or last followed, or {@code none}
     * @param errorNs how far it may be from that source; null if that is not known
     * @param accuracyBits as in its time stamps, where 31 is unspecified
     * @param hostOffsetNs its time less the host's
     */
    record Report(
            String time,
            String state,
            String source,
            boolean traceable,
            boolean failure,
            @Nullable Long errorNs,
            int accuracyBits,
            long hostOffsetNs,
            List<Source> sources) {}

    /**
     * One source.
     *
     * @param problem why it gives no time; empty while it does
     * @param offsetNs its time less the clock's, when it was last read
     */
    record Source(
            String kind,
            String name,
            boolean inUse,
            String problem,
            @Nullable Long offsetNs,
            @Nullable Long errorNs,
            @Nullable Long ageMs) {}

    Report report();
}
