package io.hotbay.telecontrol;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.ControlRequest.Selecting;
import io.hotbay.spi.device.ControlRequest.Step;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.CommandPoint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Commands and set-points (IEC 60870-5-101, clause 7.4.7). The core holds the selection and makes every check; this turns
 * requests into its steps, and its notices into confirmations. A multiple set-point is a step for each part, with one
 * confirmation for all. Its state is the slot's; for the slot's thread only.
 *
 * <pre>
 * command:    | select | qualifier: 5 | state: 2 |
 * set-point:  | select | qualifier: 7 |
 * </pre>
 */
final class Commands {
    private static final int SELECT = 0x80;
    private static final List<Command.Pulse> PULSES =
            List.of(Command.Pulse.UNSPECIFIED, Command.Pulse.SHORT, Command.Pulse.LONG, Command.Pulse.PERSISTENT);

    /** How long events wait at most for the confirmation of an execute, which should precede its effect. */
    private static final long CONFIRMATION_WAIT_NS = 100_000_000;

    /** The low bits of a token tell which part of its request it is for. */
    private static final int PART_BITS = 8;

    private static final long NO_TOKEN = 0;

    private static final int LAST_REQUEST = 0;
    private static final int EVENTS_WAIT_UNTIL_NS = 1;

    // A pending request is these octets, and then its ASDU.
    private static final int ANSWERS_AWAITED = 0;
    private static final int ENDS_AWAITED = 1;
    private static final int REFUSED = 2;
    private static final int FAILED = 3;
    private static final int UNWANTED = 4;
    private static final int HEADER_SIZE = 5;

    private final Slot slot;
    private final Outstation outstation;
    private final Waivers waivers;
    private final Acquisition acquisition;
    private final Events events;
    private final Deque<byte[]> replies;
    private final long[] state;

    /** The requests that the core has not finished with, by number. */
    private final Map<String, byte[]> pending;

    /** The select of each command that may still hold, which is what the core wants to hear in a cancel. */
    private final Map<String, byte[]> selects;

    /** Each is the number of the last event before a command ended, in eight octets, and then its termination. */
    private final Deque<byte[]> terminations;

    private final List<LongConsumer> staged = new ArrayList<>();

    Commands(Slot slot, Outstation outstation, Acquisition acquisition, Events events, Replies replies) {

        this.slot = slot;
        this.outstation = outstation;
        waivers = new Waivers(slot);
        this.acquisition = acquisition;
        this.events = events;
        this.replies = replies.commands();
        state = slot.state().longs("commands", 2);
        pending = slot.state().table("commands.pending");
        selects = slot.state().table("commands.selects");
        terminations = slot.state().queue("commands.terminations");
    }

    /** Returns how many requests are under way or have a termination waiting. */
    int backlog() {
        return pending.size() + terminations.size();
    }

    /** Takes an activation or deactivation; returns false if an address is unknown. The core waits for {@link #submit}. */
    boolean take(Asdu request, long receivedNs) {
        List<Asdu> parts = partsOf(request);
        if (parts.stream().anyMatch(part -> pointOf(part) == null)) {
            return false;
        }
        boolean deactivates = request.cause() == Cot.DEACTIVATION;
        List<Asdu> meant = parts.stream()
                .map(part -> deactivates ? outstation.view(selects.getOrDefault(keyOf(part), part.octets())) : part)
                .toList();
        if (meant.stream().anyMatch(part -> valueOf(part) == null)) {
            slot.counter("refused.qualifier").increment();
            replies.add(request.confirmation(false).octets());
            parts.forEach(part -> release(keyOf(part)));
            return true;
        }
        staged.add(nowNs -> {
            long number = ++state[LAST_REQUEST];
            byte[] entry = ByteBuffer.allocate(HEADER_SIZE + request.octets().length)
                    .put(HEADER_SIZE, request.octets())
                    .array();
            entry[ANSWERS_AWAITED] = (byte) parts.size();
            pending.put(Long.toString(number), entry);
            for (int i = 0; i < meant.size(); i++) {
                Asdu part = meant.get(i);
                Step step = deactivates ? Step.CANCEL : isSelect(part) ? Step.SELECT_WITH_VALUE : Step.OPERATE;
                begin(number << PART_BITS | i, part, step, receivedNs, nowNs);
            }
        });
        return true;
    }

    private static List<Asdu> partsOf(Asdu request) {
        return request.type() == TypeId.C_SE_ND_1 ? request.setPoints() : List.of(request);
    }

    private static String keyOf(Asdu part) {
        return part.commonAddress() + "/" + part.objectAddress();
    }

    private static int qualifierOf(Asdu part) {
        return part.element() == Element.BITSTRING_COMMAND ? 0 : part.element().lastOctet(part.elements());
    }

    private static boolean isSelect(Asdu part) {
        return (qualifierOf(part) & SELECT) != 0;
    }

    private static int pulseOf(Asdu part) {
        return part.element().isSetPoint() ? 0 : (qualifierOf(part) & ~SELECT) >> 2;
    }

    private @Nullable CommandPoint pointOf(Asdu part) {
        CommandPoint point = outstation.points.command(part.commonAddress(), part.objectAddress());
        return point != null && point.row().type().element() == part.element() ? point : null;
    }

    /** Returns the model's form of a command, or null if its state, value or qualifier is not permitted. */
    private @Nullable Values valueOf(Asdu part) {
        CommandPoint point = pointOf(part);
        // A setting or a check has no test mode in which it could pretend.
        boolean permitted =
                point != null && pulseOf(part) < PULSES.size() && !(part.isTest() && point.control() == null);
        return permitted && point != null ? point.valueOf(part.elements()) : null;
    }

    private void begin(long token, Asdu part, Step step, long receivedNs, long nowNs) {
        CommandPoint point = pointOf(part);
        Values value = valueOf(part);
        if (point == null || value == null) {
            return;
        }
        Controllable control = point.control();
        if (control == null) {
            set(token, point, value, step, nowNs - receivedNs);
            return;
        }
        if (step == Step.SELECT_WITH_VALUE) {
            selects.put(keyOf(part), part.octets());
        } else if (!point.operatesMany()) {
            selects.remove(keyOf(part));
        }
        if (step == Step.OPERATE) {
            state[EVENTS_WAIT_UNTIL_NS] = nowNs + CONFIRMATION_WAIT_NS;
        }
        String identity = outstation.companion.protocolName() + (part.originator() == 0 ? "" : ":" + part.originator());
        Origin origin = new Origin(Origin.Category.REMOTE_CONTROL, identity);
        Selecting selecting = point.needsSelect() ? Selecting.REQUIRED : Selecting.OPTIONAL;
        ControlRequest request = ControlRequest.of(control, step, value, origin, receivedNs)
                .withParameters(0, part.isTest(), waivers.checksOf(point, step == Step.OPERATE, nowNs), 0, 0)
                .withQualifiers(selecting, PULSES.get(pulseOf(part)), part.isTest());
        slot.client(point.ied()).control(token, request);
    }

    /** Takes a step of a command to a setting or a check, which the control service never sees. */
    private void set(long token, CommandPoint point, Values value, Step step, long ageNs) {
        Variable setting = point.setting();
        if (step != Step.OPERATE) {
            onAnswer(token, false, null);
        } else if (ageNs > outstation.station.commandMaxAgeNs()) {
            onAnswer(token, true, Cause.TIME_LIMIT_OVER);
        } else if (setting != null) {
            slot.client(point.ied()).write(token, setting, value);
        } else {
            waivers.set(point, value.number(0) != 0, outstation.clock().nowNs());
            onAnswer(token, true, null);
            onEnd(token, null);
        }
    }

    /** Ends the selections of some common addresses, at the next {@link #submit}. */
    void releaseAll(IntPredicate commonAddresses) {
        waivers.clear();
        Map.copyOf(selects).forEach((key, select) -> {
            if (commonAddresses.test(outstation.view(select).commonAddress())) {
                release(key);
            }
        });
    }

    private void release(String key) {
        byte[] select = selects.remove(key);
        if (select != null) {
            staged.add(nowNs -> begin(NO_TOKEN, outstation.view(select), Step.CANCEL, nowNs, nowNs));
        }
    }

    /** Sends nothing more about the commands so far, whose master has gone. */
    void forget() {
        pending.values().forEach(entry -> entry[UNWANTED] = 1);
        terminations.clear();
    }

    /** Gives the core what has been taken. */
    void submit(long nowNs) {
        while (!staged.isEmpty()) {
            staged.remove(0).accept(nowNs);
        }
    }

    /** Takes a notice of the core, and returns whether it was about a command. */
    boolean onNotice(Notice notice) {
        if (notice instanceof Notice.Answered answered) {
            boolean operate = answered.request().step() == Step.OPERATE;
            state[EVENTS_WAIT_UNTIL_NS] = operate ? 0 : state[EVENTS_WAIT_UNTIL_NS];
            onAnswer(answered.token(), operate, answered.refusal());
        } else if (notice instanceof Notice.Terminated terminated) {
            onEnd(terminated.token(), terminated.failure());
        } else if (notice instanceof Notice.Written written) {
            onAnswer(written.token(), true, written.refusal());
            if (written.refusal() == null) {
                onEnd(written.token(), null);
            }
        } else {
            return false;
        }
        return true;
    }

    private void onAnswer(long token, boolean operate, @Nullable Enum<?> refusal) {
        byte[] entry = pending.get(Long.toString(token >> PART_BITS));
        if (entry == null) {
            return;
        }
        Asdu request = requestOf(entry);
        if (refusal != null) {
            slot.counter("refused.command." + CounterNames.of(refusal)).increment();
            entry[REFUSED] = 1;
        }
        if (operate && refusal == null) {
            entry[ENDS_AWAITED]++;
        }
        if (--entry[ANSWERS_AWAITED] == 0 && entry[UNWANTED] == 0) {
            replies.add(request.confirmation(entry[REFUSED] == 0).octets());
            if (entry[REFUSED] != 0 && request.count() > 1) {
                request.setPoints().forEach(part -> release(keyOf(part)));
            }
        }
        finish(token, entry, operate);
    }

    private void onEnd(long token, @Nullable Cause failure) {
        byte[] entry = pending.get(Long.toString(token >> PART_BITS));
        if (entry == null) {
            return;
        }
        acquisition.drain();

        entry[ENDS_AWAITED]--;
        entry[FAILED] = failure == null ? entry[FAILED] : 1;
        slot.counter(failure == null ? "commands.done" : "commands.failed." + CounterNames.of(failure))
                .increment();
        finish(token, entry, true);
    }

    private void finish(long token, byte[] entry, boolean operate) {
        if (entry[ANSWERS_AWAITED] != 0 || entry[ENDS_AWAITED] != 0) {
            return;
        }
        Asdu request = requestOf(entry);
        boolean terminated = !request.element().isSetPoint() || outstation.settings.setPointTermination();
        if (operate && terminated && entry[REFUSED] == 0 && entry[UNWANTED] == 0) {
            byte[] termination = request.mirrored(Cot.TERMINATION | (entry[FAILED] == 0 ? 0 : Cot.NEGATIVE))
                    .octets();
            terminations.add(ByteBuffer.allocate(Long.BYTES + termination.length)
                    .putLong(events.lastNumber())
                    .put(termination)
                    .array());
        }
        pending.remove(Long.toString(token >> PART_BITS));
    }

    private Asdu requestOf(byte[] entry) {
        return outstation.view(Arrays.copyOfRange(entry, HEADER_SIZE, entry.length));
    }

    /** Moves to the replies each termination whose status events have left, so that it follows the new position. */
    void releaseTerminations() {
        while (!terminations.isEmpty()
                && !events.hasStatusUpTo(ByteBuffer.wrap(terminations.element()).getLong())) {
            byte[] entry = terminations.remove();
            replies.add(Arrays.copyOfRange(entry, Long.BYTES, entry.length));
        }
    }

    /** Returns until when events should wait for the answer to an execute. */
    long eventsWaitUntilNs() {
        return state[EVENTS_WAIT_UNTIL_NS];
    }
}
