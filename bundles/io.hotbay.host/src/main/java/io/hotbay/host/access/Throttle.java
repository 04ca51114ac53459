package io.hotbay.host.access;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Slows the guessing of passwords: after a few free failures, each one doubles the wait for the next try. Failures count
 * for a name at an address, for the address, and for the name. The last spares the address of the user's latest login,
 * so that a stranger cannot lock a user out. One thread uses it at a time.
 */
final class Throttle {
    private static final int FREE_FOR_PAIR = 3;
    private static final int FREE_FOR_EITHER = 10;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final Duration MEMORY = Duration.ofMinutes(30);
    private static final int MOST_COUNTS = 8192;
    private static final int NETWORK_OCTETS = 8;
    private static final int LONGEST_NAME = 65;

    private record Subject(String name, String network) {}

    private record Failures(int count, long lastNs) {}

    private final LongSupplier nowNs;
    private final Map<Subject, Failures> failures = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<String, String> lastNetworkOf = new HashMap<>();

    Throttle(LongSupplier nowNs) {
        this.nowNs = nowNs;
    }

    /** Returns how long it is until a password will be looked at; zero if it will now. */
    Duration waitFor(String name, InetAddress from) {
        long waitNs = 0;
        for (Subject subject : subjects(name, from)) {
            Failures past = recent(subject);
            boolean pair = !subject.name.isEmpty() && !subject.network.isEmpty();
            int excess = past.count - (pair ? FREE_FOR_PAIR : FREE_FOR_EITHER);
            boolean spared = subject.network.isEmpty() && networkOf(from).equals(lastNetworkOf.get(name));
            if (excess >= 0 && !spared) {
                Duration pause = Duration.ofSeconds(Math.min(1L << Math.min(excess, 30), LONGEST_WAIT.toSeconds()));
                waitNs = Math.max(waitNs, past.lastNs + pause.toNanos() - nowNs.getAsLong());
            }
        }
        return Duration.ofNanos(waitNs);
    }

    void failed(String name, InetAddress from) {
        for (Subject subject : subjects(name, from)) {
            failures.put(subject, new Failures(recent(subject).count + 1, nowNs.getAsLong()));
        }
        while (failures.size() > MOST_COUNTS) {
            failures.remove(failures.keySet().iterator().next());
        }
    }

    /** Forgives this pair alone: a user's own logins must not buy guesses at another's password. */
    void succeeded(String name, InetAddress from) {
        failures.remove(subjects(name, from).get(0));
        lastNetworkOf.put(name, networkOf(from));
    }

    private Failures recent(Subject subject) {
        Failures past = failures.get(subject);
        return past == null || nowNs.getAsLong() - past.lastNs > MEMORY.toNanos() ? new Failures(0, 0) : past;
    }

    private static List<Subject> subjects(String name, InetAddress from) {
        String bounded = '@' + name.substring(0, Math.min(name.length(), LONGEST_NAME));
        return List.of(
                new Subject(bounded, networkOf(from)), new Subject("", networkOf(from)), new Subject(bounded, ""));
    }

    /** One IPv6 host has a whole /64 to choose from. */
    private static String networkOf(InetAddress address) {
        byte[] octets = address.getAddress();
        return HexFormat.of().formatHex(octets, 0, Math.min(octets.length, NETWORK_OCTETS));
    }
}
