package io.hotbay.mms;

import io.hotbay.mms.osi.Link;
import io.hotbay.mms.service.Responder;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One client's connection: it moves packets up the layers and answers down, and keeps the time limits. While the peer
 * does not read, it consumes nothing, so TCP holds the peer back. For the slot's thread.
 */
final class MmsMachine implements Machine {
    /** How much one call does before it lets the other slots have their turn. */
    private static final int STEPS_PER_CALL = 32;

    private static final int OPENED_NS = 0;
    private static final int ACTIVE_NS = 1;

    private final Slot slot;
    private final MmsSettings settings;
    private final String iedName;
    private final long[] times;
    private final Link link;
    private final Responder responder;

    MmsMachine(Slot slot, Ied ied, MmsSettings settings) {
        this.slot = slot;
        this.settings = settings;
        times = slot.state().longs("times", 2);
        link = new Link(slot, settings.admission());
        iedName = ied.model().name();
        responder = new Responder(slot, ied, link, settings.limits());
    }

    @Override
    public long advance(long nowNs) {
        if (!link.admit()) {
            return NEVER;
        }
        if (times[OPENED_NS] == 0) {
            times[OPENED_NS] = nowNs;
            // Up to here a surplus client is told why it is refused; a flood gets no time at all.
            if (slot.slotCount() > 2 * settings.limits().associations()) {
                link.abort("refused.tooManyConnections", "the IED has too many connections");
                return NEVER;
            }
        }
        link.noteArrivals();
        for (int i = 0; i < STEPS_PER_CALL; i++) {
            if (link.isClosed()) {
                return NEVER;
            }
            if (slot.isCongested() || !step(nowNs)) {
                return Math.min(responder.keepTime(nowNs, settings.handshakeNs()), keepTime(nowNs));
            }
            times[ACTIVE_NS] = nowNs;
        }
        return nowNs;
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        if (!topic.equals("associations") || link.isClosed()) {
            return List.of();
        }
        Map<String, String> row = new LinkedHashMap<>();
        row.put("ied", iedName);
        row.put("client", slot.peer());
        row.put("certificate", Objects.requireNonNullElse(slot.certifiedName(), ""));
        row.put("access", link.isReadOnly() ? "read-only" : "full");
        row.put("state", link.isConnecting() ? "connecting" : isEnding() ? "ending" : "open");
        row.put("pduSize", Integer.toString(responder.pduSize()));
        row.put("unanswered", Integer.toString(responder.unanswered()));
        row.put("reading", slot.isCongested() ? "behind" : "yes");
        row.put("reports", String.join(" ", responder.enabledReports()));
        return List.of(row);
    }

    /** Requests and reports take turns, so that a flood of either holds up neither. */
    private boolean step(long nowNs) {
        boolean served = serve(nowNs);
        boolean open = !link.isConnecting() && !link.isReleasing() && !link.isClosed();
        return (open && !slot.isCongested() && responder.report()) || served;
    }

    private boolean serve(long nowNs) {
        if (!link.isConnecting() && responder.work()) {
            return true;
        }
        if (link.isReleasing() && responder.unanswered() == 0) {
            link.release();
            return true;
        }
        int maxPduSize = Math.max(responder.pduSize(), settings.limits().pduSize());
        return responder.hasRoom() && link.receive(responder, maxPduSize, nowNs);
    }

    private boolean isEnding() {
        return link.isReleasing() || responder.isConcluded();
    }

    /** Returns the deadline, or ends the connection if that has passed. */
    private long keepTime(long nowNs) {
        if (link.isConnecting()) {
            // Counted from the start, so that a trickle of octets does not keep the place.
            long deadlineNs = times[OPENED_NS] + settings.handshakeNs();
            return Math.min(
                    link.heldUntilNs(),
                    expire(nowNs, deadlineNs, "closed.handshakeTimeout", "the client did not associate in time"));
        }
        if (isEnding()) {
            long deadlineNs = times[ACTIVE_NS] + settings.handshakeNs();
            return expire(nowNs, deadlineNs, "closed.releaseTimeout", "the association did not finish ending in time");
        }
        return settings.idleNs() == 0
                ? NEVER
                : expire(nowNs, times[ACTIVE_NS] + settings.idleNs(), "closed.idle", "the association was idle");
    }

    private long expire(long nowNs, long deadlineNs, String counter, String reason) {
        if (nowNs < deadlineNs) {
            return deadlineNs;
        }
        link.abort(counter, reason);
        return NEVER;
    }
}
