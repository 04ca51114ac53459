package io.hotbay.web.gate;

import io.hotbay.host.manage.Login;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Open logins, each under a secret key. Any thread may call it. */
final class Sessions {
    static final int MOST_FOR_A_USER = 16;
    private static final int KEY_OCTETS = 32;

    private static final class Session {
        final Login login;
        volatile long usedNs;

        Session(Login login, long usedNs) {
            this.login = login;
            this.usedNs = usedNs;
        }
    }

    private final Map<String, Session> open = new ConcurrentHashMap<>();
    private final SecureRandom random = new SecureRandom();
    private final LongSupplier nowNs;
    private final Supplier<Duration> idleLimit;

    Sessions(LongSupplier nowNs, Supplier<Duration> idleLimit) {
        this.nowNs = nowNs;
        this.idleLimit = idleLimit;
    }

    String newKey() {
        byte[] key = new byte[KEY_OCTETS];
        random.nextBytes(key);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(key);
    }

    /** Keeps a login. A user who has too many loses the one unused for longest, and never costs another user one. */
    void add(String key, Login login) {
        Session session = new Session(login, nowNs.getAsLong());
        Session replaced = open.put(key, session);
        if (replaced != null) {
            replaced.login.close();
        }
        login.whenEnded(() -> open.remove(key, session));
        List.copyOf(open.values()).stream()
                .filter(each -> each.login.name().equals(login.name()))
                .map(each -> Map.entry(each.usedNs, each.login))
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .skip(MOST_FOR_A_USER)
                .forEach(each -> each.getValue().close());
    }

    /** Returns the login of a key, or null. What a page asks by itself is no {@code use}, so it keeps no login open. */
    @Nullable
    Login find(String key, boolean use) {
        endIdle();
        Session session = open.get(key);
        if (session != null && use) {
            session.usedNs = nowNs.getAsLong();
        }
        return session == null ? null : session.login;
    }

    void endIdle() {
        long limitNs = idleLimit.get().toNanos();
        open.values().stream()
                .filter(session -> nowNs.getAsLong() - session.usedNs >= limitNs)
                .toList()
                .forEach(session -> session.login.close());
    }

    void endAll() {
        List.copyOf(open.values()).forEach(session -> session.login.close());
    }
}
