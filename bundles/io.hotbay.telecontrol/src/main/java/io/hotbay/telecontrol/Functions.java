package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.files.FileTransfer;
import org.jspecify.annotations.Nullable;

/** The application functions of one station, which share its slot. For the slot's thread only. */
final class Functions {
    private static final int POWER_ON = 0;
    private static final int REMOTE_RESET = 2;

    private static final int INITIALISED = 0;
    private static final int CONTENT = 1;

    final Outbox outbox;
    final Replies replies;
    final Events events;
    final Parameters parameters;
    final Acquisition acquisition;
    final Totals totals;
    final Cycles cycles;
    final Interrogations interrogations;
    final Commands commands;
    final Timekeeping timekeeping;
    final FileTransfer files;

    private final Outstation outstation;
    private final PointStates states;
    private final Recorder recorder;

    /** Resumes from the slot's state, under the same point list or another; a new slot takes what is stored and announces itself. */
    Functions(Slot slot, Outstation outstation) {
        this.outstation = outstation;
        long[] state = slot.state().longs("functions", 2);
        states = new PointStates(slot.state(), outstation.points);
        outbox = new Outbox(slot, outstation);
        files = new FileTransfer(
                slot, outstation.profile, outstation.points, outstation.clock(), outstation.settings.directoryNs());
        recorder = new Recorder(slot, outstation, states, files);

        replies = Replies.of(slot.state());
        events = new Events(slot, outstation, states, recorder);
        parameters = new Parameters(outstation, states);
        acquisition = new Acquisition(slot, outstation, states, events, parameters);
        totals = new Totals(slot, outstation, states, events);
        cycles = new Cycles(slot, outstation, states);
        interrogations = new Interrogations(slot, outstation, states, events, totals, parameters);
        commands = new Commands(slot, outstation, acquisition, events, replies);
        timekeeping = new Timekeeping(slot, outstation);

        if (state[CONTENT] != outstation.content) {
            adoptList(state[INITIALISED] == 0 ? new Restoration(slot, outstation, states, events, outbox) : null);
            state[CONTENT] = outstation.content;
        }
        if (state[INITIALISED] == 0) {
            outstation.points.commonAddresses().forEach(commonAddress -> announce(commonAddress, POWER_ON));
            // Repetitions go first, but those from before a restart must follow the news of it.
            while (!outbox.repeats.isEmpty() && !replies.initialisations().isEmpty()) {
                outbox.repeats.addFirst(replies.initialisations().removeLast());
            }
            state[INITIALISED] = 1;
        }
    }

    /** Returns what writes down all that outlives a restart. */
    Lasting lasting() {
        return new Lasting(outstation, states, events, outbox);
    }

    private void adoptList(@Nullable Restoration restoration) {
        states.adopt();
        if (restoration != null) {
            restoration.begin();
        }
        Rescaling rescaling = new Rescaling(outstation, states);
        events.adopt(rescaling);
        outbox.convert(rescaling);
        rescaling.finish(parameters);
        recorder.adopt(rescaling.points());
        acquisition.adopt();
        if (restoration != null) {
            restoration.finish();
        }
        interrogations.adopt();
        cycles.adopt();
    }

    /** Takes the events, values, frozen counters, parameters and records of another station with the same list. */
    void copyFrom(Functions other) {
        // In this order, a change that falls between the two is doubled rather than lost.
        acquisition.drain();
        other.acquisition.drain();
        states.copyFrom(other.states);
        events.copyFrom(other.events);
        outbox.copyFrom(other.outbox);
        files.records().copyFrom(other.files.records());
        acquisition.onCopied();
        cycles.adopt();
    }

    /** Does what is due by the clock, and returns when more will be. */
    long advance(long nowNs) {
        long deadlineNs = Math.min(acquisition.advance(nowNs), totals.advance(nowNs));
        deadlineNs = Math.min(deadlineNs, Math.min(cycles.advance(nowNs), recorder.advance(nowNs)));
        return Math.min(deadlineNs, files.advance(nowNs));
    }

    /** Resets the process of a common address: what it was doing ends, and it says so. Events stay queued. */
    void resetProcess(int commonAddress) {
        interrogations.abandon(address -> address == commonAddress);
        commands.releaseAll(address -> address == commonAddress);
        files.abandon(address -> address == commonAddress);
        announce(commonAddress, REMOTE_RESET);
    }

    private void announce(int commonAddress, int reason) {
        replies.initialisations()
                .removeIf(octets -> outstation.view(octets).type() == TypeId.M_EI_NA_1
                        && outstation.view(octets).commonAddress() == commonAddress);
        replies.initialisations()
                .add(Asdu.of(outstation.profile, TypeId.M_EI_NA_1, Cot.INITIALISED, 0, commonAddress, 0, reason)
                        .octets());
    }
}
