package io.hotbay.iec104;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Deque;
import java.util.OptionalLong;

/**
 * The requests of one connection that wait for room in its station, and the check of a command's age. Its state is the
 * slot's; for the slot's thread only.
 */
final class Inbox {
    private final Slot slot;
    private final NetworkSettings settings;
    private final Clock clock;
    private final Window window;

    /** Each is when it arrived, in eight octets, and then its ASDU. */
    private final Deque<byte[]> held;

    Inbox(Slot slot, NetworkSettings settings, Clock clock, Window window) {
        this.slot = slot;
        this.settings = settings;
        this.clock = clock;
        this.window = window;
        held = slot.state().queue("inbox");
    }

    /** Adds a request, and returns how many wait. */
    int add(byte[] asdu) {
        held.add(ByteBuffer.allocate(Long.BYTES + asdu.length)
                .putLong(slot.receivedNs())
                .put(asdu)
                .array());
        return held.size();
    }

    /** Gives the station as many as it has room for. */
    void deliver(ApplicationLayer station, long nowNs) {
        while (!held.isEmpty() && !station.isFull()) {
            byte[] entry = held.element();
            long receivedNs = ByteBuffer.wrap(entry).getLong();
            byte[] asdu = Arrays.copyOfRange(entry, Long.BYTES, entry.length);

            if (asdu.length < settings.profile().headerSize() || admits(new Asdu(settings.profile(), asdu), station)) {
                station.receive(asdu, false, receivedNs, receivedNs);
            }
            // In this order, a successor to a machine that fails here neither loses a request nor repeats a command.
            held.remove();
            window.onTaken(receivedNs);
            station.submit(nowNs);
        }
    }

    boolean isReadOnly() {
        return settings.readOnly().contains(slot.peer(), slot.certifiedName());
    }

    private boolean admits(Asdu request, ApplicationLayer station) {
        if (isReadOnly() && station.refuseIfChange(request, "refused.readOnly")) {
            return false;
        }
        TypeId type = request.type();
        if (type == null || !type.element().isCommand() || !request.isWhole()) {
            return true;
        }
        if (type.timeTag() == TimeTag.NONE) {
            if (settings.taggedCommandsOnly()) {
                station.refuseType(request, "refused.untaggedCommand");
            }
            return !settings.taggedCommandsOnly();
        }
        OptionalLong sentAt = request.epochNs();
        boolean timely = settings.maxCommandAgeNs() == 0
                || (sentAt.isPresent() && Math.abs(clock.epochNs() - sentAt.getAsLong()) <= settings.maxCommandAgeNs());
        if (!timely) {
            // The standard wants no answer at all.
            slot.counter("dropped.commandAge").increment();
        }
        return timely;
    }

    /** Drops what waits, because data transfer stops. */
    void discard() {
        for (; !held.isEmpty(); held.remove()) {
            window.onTaken(slot.receivedNs());
            slot.counter("dropped.stopped").increment();
        }
    }
}
