package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.files.FileTransfer;
import java.util.stream.IntStream;

/** The application functions of one station, which share its slot. For the slot's thread only. */
final class Functions {
    private static final int POWER_ON = 0;
    private static final int REMOTE_RESET = 2;

    private static final int INITIALISED = 0;
    private static final int STRUCTURE = 1;
    private static final int CONTENT = 2;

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

    /** Resumes from the slot's state, under the same point list or another; a new slot announces its initialisation. */
    Functions(Slot slot, Outstation outstation) {
        this.outstation = outstation;
        long[] state = slot.state().longs("functions", 3);
        PointStates states = new PointStates(slot.state(), outstation.points);
        // A feed knows its points by their order, which a protection event's time tag changes too.
        if (state[STRUCTURE] != outstation.structure
                || (state[CONTENT] != outstation.content && !states.isArranged())) {
            Acquisition.closeFeeds(slot, outstation.station);
        }
        replies = Replies.of(slot.state());
        events = new Events(slot, outstation, states);
        parameters = new Parameters(outstation, states);
        acquisition = new Acquisition(slot, outstation, states, events, parameters);
        totals = new Totals(slot, outstation, states, events);
        cycles = new Cycles(slot, outstation, states);
        interrogations = new Interrogations(slot, outstation, states, events, totals);
        commands = new Commands(slot, outstation, states, acquisition, events, replies);
        timekeeping = new Timekeeping(slot, outstation);
        files = new FileTransfer(slot, outstation.profile, outstation.points);
        if (state[CONTENT] != outstation.content) {
            adoptList(states);
            state[STRUCTURE] = outstation.structure;
            state[CONTENT] = outstation.content;
        }
        if (state[INITIALISED] == 0) {
            outstation.points.commonAddresses().forEach(commonAddress -> announce(commonAddress, POWER_ON));
            state[INITIALISED] = 1;
        }
    }

    private void adoptList(PointStates states) {
        states.adopt();
        long[] settled = IntStream.range(0, states.count())
                .mapToLong(point -> states.get(point, Field.SETTLED))
                .toArray();
        events.addAll(events.takeAll());
        // Taking the events out has settled their points, which is too early.
        IntStream.range(0, settled.length)
                .filter(point -> states.is(point, Field.QUEUED))
                .forEach(point -> states.set(point, Field.SETTLED, settled[point]));
        acquisition.sampleAll();
        interrogations.adopt();
        cycles.adopt();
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
