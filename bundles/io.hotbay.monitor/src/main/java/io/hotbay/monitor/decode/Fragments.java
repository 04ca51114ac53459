package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Findings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of IPv4 and IPv6 packets, in any order. For one thread. */
final class Fragments {
    private static final int MAX_PACKETS = 64;
    private static final int LONGEST = 0xffff;

    /** Short, so that a sender's identification has not come round again. */
    private static final long PATIENCE_NS = 2_000_000_000L;

    private static final class Partial {
        private final BitSet present = new BitSet();
        private final long sinceNs;
        private byte[] octets = {};
        private int length = -1;

        Partial(long sinceNs) {
            this.sinceNs = sinceNs;
        }
    }

    private final Findings findings;
    private final Tally tally;
    private final Arrival arrival;
    private final Map<Object, Partial> byAge = new LinkedHashMap<>();

    Fragments(Findings findings, Tally tally, Arrival arrival) {
        this.findings = findings;
        this.tally = tally;
        this.arrival = arrival;
    }

    /** Takes a fragment of the packet that {@code key} names, and returns the whole payload if it completes it. */
    @Nullable
    Span join(Object key, int offset, boolean last, Span fragment) throws Malformed {
        int end = offset + fragment.length;
        if (end > LONGEST) {
            throw new Malformed("a fragment lies beyond the longest packet");
        }
        if (arrival.copy) {
            return null;
        }
        Partial packet = partialOf(key);
        packet.octets = Arrays.copyOf(packet.octets, Math.max(end, packet.octets.length));
        System.arraycopy(fragment.data, fragment.offset, packet.octets, offset, fragment.length);
        packet.present.set(offset, end);
        packet.length = last ? end : packet.length;
        if (packet.length < 0 || packet.present.nextClearBit(0) < packet.length) {
            return null;
        }
        byAge.remove(key);
        return new Span(packet.octets, 0, packet.length);
    }

    private Partial partialOf(Object key) {
        giveUp(false);
        if (byAge.size() == MAX_PACKETS && !byAge.containsKey(key)) {
            forgetEldest();
        }
        return byAge.computeIfAbsent(key, unused -> new Partial(findings.nowNs()));
    }

    /** Forgets the packets that have waited too long for a fragment, or all. */
    void giveUp(boolean all) {
        while (!byAge.isEmpty()
                && (all || findings.nowNs() - byAge.values().iterator().next().sinceNs > PATIENCE_NS)) {
            forgetEldest();
        }
    }

    private void forgetEldest() {
        byAge.remove(byAge.keySet().iterator().next());
        tally.note("ipIncomplete");
    }
}
