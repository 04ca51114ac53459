package io.hotbay.telecontrol;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.CommandPoint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Single and double commands (IEC 60870-5-101, clause 7.4.7). The core holds the selection and makes every check; this
 * turns requests into its steps, and its notices into confirmations. Its state is the slot's; for the slot's thread
 * only.
 *
 * <pre>
 * command octet:  | select | qualifier: 5 | state: 2 |
 * </pre>
 */
final class Commands {
    private static final int SELECT = 0x80;
    private static final int STATE_MASK = 3;
    private static final List<Command.Pulse> PULSES =
            List.of(Command.Pulse.UNSPECIFIED, Command.Pulse.SHORT, Command.Pulse.LONG, Command.Pulse.PERSISTENT);

    /** How long events wait at most for the confirmation of an execute, which should precede its effect. */
    private static final long CONFIRMATION_WAIT_NS = 100_000_000;

    private static final long NO_TOKEN = 0;
    private static final int LAST_TOKEN = 0;
    private static final int EVENTS_WAIT_UNTIL_NS = 1;

    /** A step that is ready for the core; {@code request} is null if the master expects no answer. */
    private record Step(
            CommandPoint point,
            ControlRequest control,
            @Nullable Asdu request) {}

    private final Slot slot;
    private final Outstation outstation;
    private final Events events;
    private final Deque<byte[]> replies;
    private final long[] state;

    /** The requests that the core has not finished with, by token. */
    private final Map<String, byte[]> pending;

    /** The last select of each command, which is what the core wants to hear in a cancel. */
    private final Map<String, byte[]> selects;

    /** Each is the commit at which a command ended, in eight octets, and then its termination. */
    private final Deque<byte[]> terminations;

    private final List<Step> staged = new ArrayList<>();

    Commands(Slot slot, Outstation outstation, Events events, Deque<byte[]> replies) {
        this.slot = slot;
        this.outstation = outstation;
        this.events = events;
        this.replies = replies;
        state = slot.state().longs("commands", 2);
        pending = slot.state().table("commands.pending");
        selects = slot.state().table("commands.selects");
        terminations = slot.state().queue("commands.terminations");
    }

    /** Returns how many requests are under way or have a termination waiting. */
    int backlog() {
        return pending.size() + terminations.size();
    }

    /** Takes an activation or deactivation. Nothing reaches the core before {@link #submit}. */
    void take(CommandPoint point, Asdu request, long receivedNs) {
        String key = request.commonAddress() + "/" + request.objectAddress();
        byte[] select = selects.get(key);
        Asdu selection = select == null ? request : new Asdu(outstation.profile, select);
        boolean deactivates = request.cause() == Cot.DEACTIVATION;
        boolean selecting = !deactivates && (request.qualifier() & SELECT) != 0;
        ControlRequest control = deactivates
                ? translate(point, selection, ControlRequest.Step.CANCEL, receivedNs)
                : translate(
                        point,
                        request,
                        selecting ? ControlRequest.Step.SELECT_WITH_VALUE : ControlRequest.Step.OPERATE,
                        receivedNs);
        if (control == null) {
            slot.counter("refused.qualifier").increment();
            replies.add(request.confirmation(false).octets());
            release(key, receivedNs);
            return;
        }
        if (selecting) {
            selects.put(key, request.octets());
        }
        staged.add(new Step(point, control, request));
    }

    /** Ends every selection, at the next {@link #submit}. */
    void releaseAll(long nowNs) {
        List.copyOf(selects.keySet()).forEach(key -> release(key, nowNs));
    }

    private void release(String key, long nowNs) {
        byte[] select = selects.remove(key);
        if (select != null) {
            Asdu selection = new Asdu(outstation.profile, select);
            CommandPoint point = pointOf(selection);
            ControlRequest cancel = translate(point, selection, ControlRequest.Step.CANCEL, nowNs);
            staged.add(new Step(point, Objects.requireNonNull(cancel), null));
        }
    }

    /** Returns the core's form of a command, or null if its state or qualifier is not permitted. */
    private @Nullable ControlRequest translate(
            CommandPoint point, Asdu command, ControlRequest.Step step, long receivedNs) {
        int off = point.row().type().element() == Element.DOUBLE_COMMAND ? 1 : 0;
        int number = (command.qualifier() & STATE_MASK) - off;
        int pulse = (command.qualifier() & ~SELECT) >> 2;
        Values value = number == 0 || number == 1 ? point.control().valueOf(number) : null;
        if (value == null || pulse >= PULSES.size()) {
            return null;
        }
        String identity = outstation.protocol + (command.originator() == 0 ? "" : ":" + command.originator());
        Origin origin = new Origin(Origin.Category.REMOTE_CONTROL, identity);
        ControlRequest.Selecting selecting =
                point.needsSelect() ? ControlRequest.Selecting.REQUIRED : ControlRequest.Selecting.OPTIONAL;
        return ControlRequest.of(point.control(), step, value, origin, receivedNs)
                .withQualifiers(selecting, PULSES.get(pulse), command.isTest());
    }

    /** Gives the core what has been taken. */
    void submit(long nowNs) {
        while (!staged.isEmpty()) {
            Step step = staged.remove(0);
            long token = NO_TOKEN;
            if (step.request != null) {
                token = ++state[LAST_TOKEN];
                pending.put(Long.toString(token), step.request.octets());
            }
            if (step.control.step() == ControlRequest.Step.OPERATE) {
                state[EVENTS_WAIT_UNTIL_NS] = nowNs + CONFIRMATION_WAIT_NS;
            }
            slot.client(step.point.ied()).control(token, step.control);
        }
    }

    /** Queues what the core has answered. */
    void collect() {
        for (Ied ied : outstation.commandedIeds) {
            Client client = slot.client(ied);
            for (Notice notice = client.peek(); notice != null; notice = client.peek()) {
                if (notice instanceof Notice.Answered answered) {
                    onAnswered(answered);
                } else if (notice instanceof Notice.Terminated terminated) {
                    onTerminated(ied, terminated);
                }
                client.remove();
            }
        }
    }

    private void onAnswered(Notice.Answered notice) {
        String token = Long.toString(notice.token());
        byte[] request = pending.get(token);
        if (request == null) {
            return;
        }
        Cause refusal = notice.refusal();
        boolean operate = notice.request().step() == ControlRequest.Step.OPERATE;
        replies.add(new Asdu(outstation.profile, request)
                .confirmation(refusal == null)
                .octets());
        if (operate) {
            state[EVENTS_WAIT_UNTIL_NS] = 0;
        }
        if (refusal != null) {
            slot.counter("refused.command." + counterName(refusal)).increment();
        }
        if (refusal != null || !operate) {
            pending.remove(token);
        }
    }

    private void onTerminated(Ied ied, Notice.Terminated notice) {
        String token = Long.toString(notice.token());
        byte[] request = pending.get(token);
        if (request == null) {
            return;
        }
        Cause failure = notice.failure();
        byte[] termination = new Asdu(outstation.profile, request)
                .mirrored(Cot.TERMINATION | (failure == null ? 0 : Cot.NEGATIVE))
                .octets();
        Variable any = notice.request().target().controlValue();
        long commit = ied.read(any, new Values(any.leafCount()), 0);
        terminations.add(ByteBuffer.allocate(Long.BYTES + termination.length)
                .putLong(commit)
                .put(termination)
                .array());
        pending.remove(token);
        slot.counter(failure == null ? "commands.done" : "commands.failed." + counterName(failure))
                .increment();
    }

    private static String counterName(Cause cause) {
        return Pattern.compile("_(.)")
                .matcher(cause.name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    /** Moves to the replies each termination whose status events have left, so that it follows the new position. */
    void releaseTerminations() {
        for (Iterator<byte[]> waiting = terminations.iterator(); waiting.hasNext(); ) {
            byte[] entry = waiting.next();
            byte[] termination = Arrays.copyOfRange(entry, Long.BYTES, entry.length);
            Ied ied = pointOf(new Asdu(outstation.profile, termination)).ied();
            if (!events.hasStatusUpTo(ied, ByteBuffer.wrap(entry).getLong())) {
                replies.add(termination);
                waiting.remove();
            }
        }
    }

    /** Returns whether events should wait for the answer to an execute. */
    boolean holdsEvents(long nowNs) {
        return nowNs < state[EVENTS_WAIT_UNTIL_NS];
    }

    private CommandPoint pointOf(Asdu command) {
        return Objects.requireNonNull(outstation.points.command(command.commonAddress(), command.objectAddress()));
    }
}
