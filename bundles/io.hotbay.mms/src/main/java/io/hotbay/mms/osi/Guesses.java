package io.hotbay.mms.osi;

import io.hotbay.spi.security.Subnet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Slows the guessing of ACSE passwords, by address. The waits stay below a client's usual patience, since a control
 * centre may share its address with a tool that has an old password. Any thread may call it.
 */
final class Guesses {
    private static final int FREE = 3;
    private static final int MOST_DOUBLINGS = 2;
    private static final long MEMORY_NS = TimeUnit.MINUTES.toNanos(10);
    private static final int MOST_ADDRESSES = 4096;

    private record Failures(int count, long lastNs) {}

    private final Map<String, Failures> byAddress = new LinkedHashMap<>(16, 0.75f, true);

    /** Returns the time from which this peer's password will be looked at. */
    synchronized long nextTryNs(String peer, long nowNs) {
        Failures past = recent(peer, nowNs);
        return past.count < FREE ? nowNs : past.lastNs + TimeUnit.SECONDS.toNanos(1L << (past.count - FREE));
    }

    synchronized void failed(String peer, long nowNs) {
        int count = Math.min(recent(peer, nowNs).count + 1, FREE + MOST_DOUBLINGS);
        byAddress.put(Subnet.hostOf(peer), new Failures(count, nowNs));
        if (byAddress.size() > MOST_ADDRESSES) {
            byAddress.remove(byAddress.keySet().iterator().next());
        }
    }

    private Failures recent(String peer, long nowNs) {
        Failures past = byAddress.isEmpty() ? null : byAddress.get(Subnet.hostOf(peer));
        return past == null || nowNs - past.lastNs > MEMORY_NS ? new Failures(0, nowNs) : past;
    }
}
