package io.hotbay.spi.protocol;

import io.hotbay.spi.setting.Setting;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The one service that a protocol bundle registers. The bundle exports nothing, starts no thread, keeps no
 * {@code ThreadLocal} and opens no socket or file. Its symbolic name is the PID of its settings. The host calls these
 * methods off the slots' threads, so they may take their time.
 */
@ConsumerType
public interface Protocol {
    /** Returns its name in the console, such as {@code goose}. */
    String name();

    /** Returns the format version of the {@link SlotState} that it writes. */
    int stateFormat();

    /** Returns whether it can resume from state of this format. If not, a swap is refused before anything changes. */
    default boolean reads(int format) {
        return format == stateFormat();
    }

    /** Returns the settings that it takes. */
    List<Setting<?>> settings();

    /**
     * Says where it runs, and does the slow work of resolving references. It is called again when its settings change
     * and for each new version of the bundle, while the old plan still serves, so it changes nothing in the station.
     *
     * @throws ConfigurationException if the settings cannot be served
     */
    void plan(Plan plan);

    /**
     * Plays the peer for some hundreds of messages, through every branch that must be fast and through a handover, so
     * that its code is loaded and warm before it goes live. It throws if an answer is wrong, which refuses the swap.
     */
    void rehearse(Rehearsal rehearsal);
}
