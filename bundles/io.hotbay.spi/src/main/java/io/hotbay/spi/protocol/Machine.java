package io.hotbay.spi.protocol;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A protocol at work in one slot. One thread calls it at a time, and between any two calls it may be dropped for a
 * machine of another version. So whatever a peer can see is in the slot's state when a call returns; fields hold only
 * what can be made again.
 *
 * <p>Bad input is counted, never thrown. If a call does throw, a successor carries on from the state as it stands:
 * consume an input after answering it, but before submitting a command, so that nothing is lost or done twice.
 */
@ConsumerType
public interface Machine {
    /** The deadline of a machine that waits only for input. */
    long NEVER = Long.MAX_VALUE;

    /**
     * Does whatever is due. It is called on resuming, after octets or frames arrive, when a feed or client has
     * something new, when the peer has caught up with the output, and at the deadline; perhaps at other times too.
     *
     * @return the monotonic time of the next call: {@link #NEVER}, or {@code nowNs} to yield and carry on
     */
    long advance(long nowNs);

    /**
     * Takes an Ethernet frame, from its destination address on and without the check sequence. The array is valid
     * during the call only and is not to be changed.
     *
     * @param side where it came from; always {@link Slot#UPPER} but for an {@link Endpoint.Redundant}
     */
    default void onFrame(int side, byte[] frame, int length, long nowNs) {}

    /**
     * Returns what an {@link Endpoint.Shared} place keeps over a restart, as lists of messages by name, or null to leave
     * what is stored as it is. It is asked within 100 ms of each call to a machine that uses the place, and before the
     * slot closes. The host stores what has changed, which is cheapest if messages are added only at a list's end, and
     * gives it to the next slot as {@link Slot#remains}. Nobody changes the arrays afterwards. Say in a message which
     * format they have, since any other version may read them.
     */
    default @Nullable Map<String, List<byte[]>> lasting() {
        return null;
    }

    /** Says that the slot is closing, so that it can tidy what it shares. A slot whose bundle is away tells nobody. */
    default void onClose(long nowNs) {}

    /** Returns rows for a console command about {@code topic}, each with its columns in order. Changes nothing. */
    default List<Map<String, String>> describe(String topic, long nowNs) {
        return List.of();
    }

    /**
     * Returns whether the frames of each interface of an {@link Endpoint.Redundant} must come in the order of their
     * arrival. Otherwise GOOSE overtakes the rest. It is asked once, when the machine has been made.
     */
    default boolean needsArrivalOrder() {
        return false;
    }
}
