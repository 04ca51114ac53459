package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.SlotState;
import java.util.Deque;

/**
 * The answers that wait, by their rank in IEC 60870-5-101, table 16.
 *
 * @param initialisations ends of initialisation, and the confirmation of a reset, which must precede its own
 * @param timely what ranks with events and goes ahead of them: clock synchronisation, delay acquisition and a freeze
 * @param services test, parameters, private types, and the refusal of anything that is no command
 */
record Replies(
        Deque<byte[]> initialisations,
        Deque<byte[]> commands,
        Deque<byte[]> timely,
        Deque<byte[]> services,
        Deque<byte[]> interrogations) {

    static Replies of(SlotState state) {
        return new Replies(
                state.queue("initialisations"),
                state.queue("replies.commands"),
                state.queue("replies.timely"),
                state.queue("replies.services"),
                state.queue("replies.interrogations"));
    }

    /** Returns how many wait, without the initialisations. */
    int size() {
        return commands.size() + timely.size() + services.size() + interrogations.size();
    }

    /** Drops all but the initialisations. */
    void clear() {
        commands.clear();
        timely.clear();
        services.clear();
        interrogations.clear();
    }
}
