package io.hotbay.iec104;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Outstation;
import io.hotbay.telecontrol.Trace;
import io.hotbay.telecontrol.Wanted;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One connection from a master (IEC 60870-5-104, clause 5.3). Between STARTDT and STOPDT it has a station to itself,
 * whose queues outlive it. Its state is the slot's; for the slot's thread only.
 */
final class Session implements Machine {
    private static final long NEW = 0;
    private static final long STOPPED = 1;
    private static final long STARTED = 2;
    private static final long STOPPING = 3;
    private static final List<String> PHASE_NAMES = List.of("new", "stopped", "started", "stopping");

    private static final int PHASE = 0;
    private static final int OWNER = 1;
    private static final int KEPT_OCTETS = 2;

    /** How many requests may wait for room in the station. A master that keeps to a usual k never gets there. */
    private static final int MAX_HELD = 1024;

    /** Ends the connection, for the reason that a counter names. */
    private static final class Violation extends Exception {
        private static final long serialVersionUID = 1L;
        private final String counter;

        Violation(String counter, String reason) {
            super(reason, null, false, false);
            this.counter = counter;
        }
    }

    private final Slot slot;
    private final NetworkSettings settings;
    private final Outstation outstation;
    private final long[] state;
    private final Octets place;
    private final Trace trace;
    private final Window window;
    private final Seats seats;
    private final Inbox inbox;

    /** The station that it has started, once it has been looked up. */
    private @Nullable ApplicationLayer station;

    private boolean admitted;

    Session(Slot slot, NetworkSettings settings, Outstation outstation) {
        this.slot = slot;
        this.settings = settings;
        this.outstation = outstation;
        state = slot.state().longs("session", 3);
        place = slot.state().octets("session.place");
        trace = new Trace(slot, outstation.clock());
        window = new Window(slot, settings, trace);
        seats = new Seats(slot, settings, outstation);
        inbox = new Inbox(slot, settings, outstation.clock(), window);
    }

    @Override
    public long advance(long nowNs) {
        try {
            admit(nowNs);
            // Held input comes piece by piece, so no time-out may pass what has been heard.
            long heardUntilNs = slot.input().length() > state[KEPT_OCTETS] ? slot.receivedNs() : nowNs;
            for (byte[] frame = nextFrame(); frame != null; frame = nextFrame()) {
                take(frame, nowNs);
                slot.input().consume(frame.length);
                ApplicationLayer started = station();
                if (started != null) {
                    inbox.deliver(started, nowNs);
                }
            }
            state[KEPT_OCTETS] = slot.input().length();
            if (heardUntilNs >= window.expiryNs()) {
                throw new Violation("closed.t1", "the master did not acknowledge within t1");
            }
            long deadlineNs = serve(nowNs);
            return Math.max(nowNs, Math.min(deadlineNs, window.advance(heardUntilNs, nowNs)));
        } catch (Violation violation) {
            slot.counter(violation.counter).increment();
            slot.close(Objects.requireNonNull(violation.getMessage()));
            return NEVER;
        }
    }

    /** Each machine checks the address anew, so that a changed allow-list applies to open connections too. */
    private void admit(long nowNs) throws Violation {
        if (!admitted && !settings.allows(slot)) {
            throw new Violation("refused.address", "it is not on the allow-list");
        }
        admitted = true;
        if (state[PHASE] == NEW) {
            if (slot.slotCount() > settings.maxConnections()) {
                throw new Violation("refused.connections", "maxConnections are open already");
            }
            window.open(nowNs);
            state[PHASE] = STOPPED;
        }
    }

    /** Returns the next whole frame without consuming it, or null. */
    private byte @Nullable [] nextFrame() throws Violation {
        Octets input = slot.input();
        if (input.length() == 0) {
            return null;
        }
        int length = input.length() < Apdu.PREFIX_SIZE ? Apdu.CONTROL_SIZE : input.get(1);
        if (input.get(0) != Apdu.START || length < Apdu.CONTROL_SIZE || length > Apdu.MAX_LENGTH) {
            throw new Violation("closed.malformed", "it sent something that is no 104 frame");
        }
        if (input.length() < Apdu.PREFIX_SIZE + length) {
            return null;
        }
        return Arrays.copyOfRange(input.array(), input.offset(), input.offset() + Apdu.PREFIX_SIZE + length);
    }

    private void take(byte[] frame, long nowNs) throws Violation {
        slot.counter("received.frames").increment();
        trace.add(Trace.Direction.IN, frame, false);
        window.onHeard(slot.receivedNs());
        ApplicationLayer started = station();
        if (started != null && (Apdu.isInformation(frame) || Apdu.function(frame) != Apdu.STOP_ACT)) {
            seats.onHeard(placeName(), slot.receivedNs());
        }
        if (Apdu.isInformation(frame)) {
            if (state[PHASE] != STARTED) {
                throw new Violation("closed.notStarted", "it sent an I-frame while data transfer was stopped");
            }
            if (!window.receive(Apdu.sendNumber(frame))) {
                throw new Violation("closed.sequence", "it sent an I-frame out of sequence");
            }
            acknowledge(frame, started);
            if (inbox.add(Apdu.asdu(frame)) > MAX_HELD) {
                throw new Violation("closed.flood", "it sent too many requests without waiting for acknowledgement");
            }

            return;
        }
        switch (frame.length == Apdu.PREFIX_SIZE + Apdu.CONTROL_SIZE ? Apdu.function(frame) : 0) {
            case Apdu.SUPERVISORY -> acknowledge(frame, started);
            case Apdu.START_ACT -> start(nowNs);
            case Apdu.STOP_ACT -> {
                inbox.discard();
                window.sendAcknowledgement(1);
                state[PHASE] = STOPPING;
            }
            case Apdu.TEST_ACT -> window.send(Apdu.unnumbered(Apdu.TEST_CON));
            case Apdu.TEST_CON -> window.onTestAnswered();
            default -> throw new Violation("closed.malformed", "it sent a frame that no master sends");
        }
        if (state[PHASE] == STOPPING && window.outstanding() == 0) {
            leave(nowNs);
            window.send(Apdu.unnumbered(Apdu.STOP_CON));
        }
    }

    private void acknowledge(byte[] frame, @Nullable ApplicationLayer started) throws Violation {
        int count = window.acknowledge(Apdu.receiveNumber(frame));
        if (count < 0) {
            throw new Violation("closed.sequence", "it acknowledged frames that were never sent");
        }
        for (int i = 0; i < count && started != null; i++) {
            started.acknowledge();
        }
    }

    private void start(long nowNs) throws Violation {
        if (station() == null) {
            // Their acknowledgement would be taken for that of the frames that repeat them.
            if (window.outstanding() > 0) {
                throw new Violation("closed.sequence", "it started again without acknowledging its earlier frames");
            }
            String name = seats.take(nowNs);
            if (name == null) {
                throw new Violation("refused.masters", "as many masters are served as the setting masters allows");
            }
            ApplicationLayer taken = new ApplicationLayer(slot.shared(name), outstation);
            state[OWNER] = taken.takeOver();
            taken.reconnect();
            taken.releaseSelections(nowNs);
            byte[] octets = name.getBytes(StandardCharsets.UTF_8);
            place.append(octets, 0, octets.length);
            station = taken;
            seats.renew(name, nowNs);
            slot.counter("starts").increment();
        }
        state[PHASE] = STARTED;
        window.send(Apdu.unnumbered(Apdu.START_CON));
    }

    private String placeName() {
        return new String(place.toByteArray(), StandardCharsets.UTF_8);
    }

    /** Returns the station that it has started, or null. If another connection has taken that over, this one stops. */
    private @Nullable ApplicationLayer station() {
        if (station == null && place.length() > 0) {
            station = new ApplicationLayer(slot.shared(placeName()), outstation);
        }
        if (station != null && !station.isOwnedBy(state[OWNER])) {
            slot.counter("switchovers").increment();
            inbox.discard();
            place.clear();
            station = null;
            state[PHASE] = state[PHASE] == STARTED ? STOPPED : state[PHASE];
        }
        return station;
    }

    private long serve(long nowNs) {
        ApplicationLayer started = station();
        if (started == null) {
            return NEVER;
        }
        seats.renew(placeName(), nowNs);
        started.refresh(nowNs);
        while (state[PHASE] == STARTED) {
            inbox.deliver(started, nowNs);
            byte[] asdu = window.hasRoom() ? started.next(Wanted.ANY, nowNs) : null;
            if (asdu == null) {
                break;
            }
            window.sendInformation(asdu, nowNs);
        }
        return started.deadlineNs(nowNs);
    }

    private void leave(long nowNs) {
        ApplicationLayer started = station();
        if (started != null) {
            started.releaseSelections(nowNs);
            seats.leave(placeName());
        }
        place.clear();
        station = null;
        state[PHASE] = STOPPED;
    }

    @Override
    public void onClose(long nowNs) {
        leave(nowNs);
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        if (topic.equals("trace")) {
            return trace.describe(frame -> Apdu.text(frame, settings.profile()));
        }
        Map<String, String> row = new LinkedHashMap<>();
        row.put("peer", slot.peer());
        row.put("certificate", Objects.requireNonNullElse(slot.certifiedName(), ""));
        row.put("access", inbox.isReadOnly() ? "read-only" : "full");
        row.put("state", PHASE_NAMES.get((int) state[PHASE]));
        row.put("queues", placeName());
        window.describe(row);
        return topic.equals("connections") ? List.of(row) : List.of();
    }
}
