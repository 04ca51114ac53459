package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Findings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts one direction of a TCP connection in order. A segment that comes early waits, until the gap before it is filled
 * or given up. Frames are counted as Wireshark counts them: one that repeats octets or fills a gap is only TCP.
 */
final class Reassembly {
    private static final int MAX_WAITING = 64;
    private static final long PATIENCE_NS = 2_000_000_000L;

    /** No window reaches so far back: it is another connection, whose opening was missed. */
    private static final int FAR = 1 << 24;

    /** What a waiting segment costs beside its octets. */
    private static final int OVERHEAD = 128;

    private record Early(int sequence, Span octets, long frame, long atNs) {}

    private final Findings findings;
    private final Tally tally;
    private final StreamReader reader;
    private final List<Early> waiting = new ArrayList<>();
    private boolean started;
    private int next;
    private int waitingOctets;

    Reassembly(Findings findings, Tally tally, StreamReader reader) {
        this.findings = findings;
        this.tally = tally;
        this.reader = reader;
    }

    void onOpen(int firstSequence) {
        if (!started) {
            started = true;
            next = firstSequence;
        }
    }

    void onData(int sequence, Span octets) {
        if (!started || sequence - next < -FAR) {
            giveUpGaps(true);
            started = true;
            next = sequence;
            reader.onGap();
        }
        int ahead = sequence - next;
        if (ahead <= -octets.length || waiting.stream().anyMatch(early -> early.sequence == sequence)) {
            tally.note("tcpRepeated");
        } else if (ahead > 0) {
            waiting.add(new Early(sequence, octets.copy(), findings.frame(), findings.nowNs()));
            waiting.sort(Comparator.comparingInt(early -> early.sequence - next));
            waitingOctets += octets.length + OVERHEAD;
            if (waiting.size() > MAX_WAITING) {
                skipGap();
            }
        } else {
            if (!waiting.isEmpty()) {
                tally.note("tcpOutOfOrder");
            }
            deliver(sequence, octets, waiting.isEmpty() ? findings.frame() : Tally.NO_FRAME);
            deliverWaiting();
        }
    }

    /** Takes the peer's acknowledgement. What the peer has and the capture lacks will not be sent again. */
    void onAcknowledged(int sequence) {
        while (!waiting.isEmpty() && sequence - waiting.get(0).sequence >= 0) {
            skipGap();
        }
    }

    /** Goes on behind the gaps that have been open too long, or behind all. */
    void giveUpGaps(boolean all) {
        while (!waiting.isEmpty() && (all || findings.nowNs() - waiting.get(0).atNs > PATIENCE_NS)) {
            skipGap();
        }
    }

    private void skipGap() {
        tally.note("tcpGaps");
        reader.onGap();
        next = waiting.get(0).sequence;
        deliverWaiting();
    }

    private void deliverWaiting() {
        while (!waiting.isEmpty() && waiting.get(0).sequence - next <= 0) {
            Early early = waiting.remove(0);
            waitingOctets -= early.octets.length + OVERHEAD;
            deliver(early.sequence, early.octets, early.frame);
        }
    }

    private void deliver(int sequence, Span octets, long frame) {
        int known = next - sequence;
        if (known >= 0 && known < octets.length) {
            next = sequence + octets.length;
            tally.countFor(frame);
            reader.read(new Span(octets.data, octets.offset + known, octets.length - known));
            tally.countFor(findings.frame());
        }
    }

    int held() {
        return waitingOctets + reader.held();
    }
}
