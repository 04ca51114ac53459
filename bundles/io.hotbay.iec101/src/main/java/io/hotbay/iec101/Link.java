package io.hotbay.iec101;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes each frame of a line to the station that it is for. For the slot's thread only. */
final class Link {
    private final Slot slot;
    private final LinkSettings settings;
    private final List<Secondary> secondaries;

    /** Null on an unbalanced line. */
    private final @Nullable Primary primary;

    Link(Slot slot, LinkSettings settings, List<Secondary> secondaries, @Nullable Primary primary) {
        this.slot = slot;
        this.settings = settings;
        this.secondaries = secondaries;
        this.primary = primary;
    }

    /** Acts on a frame, and returns the reply or null. */
    byte @Nullable [] take(Frame frame, Arrival arrival, long nowNs) {
        boolean broadcast = settings.addressSize() > 0 && frame.address() == settings.broadcastAddress();
        Secondary addressed = secondaries.stream()
                .filter(station -> station.address() == frame.address())
                .findAny()
                .orElse(null);
        if (primary == null && !frame.has(Frame.PRIMARY)) {
            return drop("dropped.secondary");
        }
        if (primary != null && frame.has(Frame.DIR) == (settings.direction() != 0)) {
            return drop("dropped.direction");
        }
        if (broadcast && (frame.function() != Frame.SEND_UNCONFIRMED || !frame.has(Frame.PRIMARY))) {
            return drop("dropped.broadcast");
        }
        if (primary != null && !frame.has(Frame.PRIMARY)) {
            // Only the master is there to answer, and some do so under an address of their own.
            slot.counter("received.frames").increment();
            primary.onAnswer(frame.function(), frame.has(Frame.DFC), nowNs);
            return null;
        }
        if (!broadcast && addressed == null) {
            return drop("dropped.otherLinkAddress");
        }
        slot.counter("received.frames").increment();
        if (addressed != null) {
            return addressed.take(frame, false, arrival, nowNs);
        }
        secondaries.forEach(station -> station.take(frame, true, arrival, nowNs));
        return null;
    }

    /** Takes the single character, which on a balanced line is an acknowledgement. */
    void takeSingleCharacter(long nowNs) {
        if (primary == null) {
            slot.counter("dropped.secondary").increment();
        } else {
            primary.onAnswer(Frame.ACK, false, nowNs);
        }
    }

    /** Passes on the commands of the frames that have been consumed. */
    void submit(long nowNs) {
        secondaries.forEach(station -> station.submit(nowNs));
    }

    /**
     * Sends what is due on a balanced line, and returns when to be called again.
     *
     * @param heardUntilNs up to when the line's input has been taken
     */
    long advance(long heardUntilNs, long nowNs) {
        return primary == null ? Machine.NEVER : primary.advance(heardUntilNs, nowNs);
    }

    private byte @Nullable [] drop(String counter) {
        slot.counter(counter).increment();
        return null;
    }
}
