package io.hotbay.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener.Event;
import org.junit.jupiter.api.Test;

class CrowdingTest {
    private final Crowding crowding = new Crowding();
    private final List<String> closed = new ArrayList<>();

    private void logIn(String user, int number) {
        crowding.sessionEvent(connect(user, number, 1), Event.Authenticated);
    }

    private Session connect(String user, int number, int host) {
        Session session = (Session) Proxy.newProxyInstance(
                Session.class.getClassLoader(),
                new Class<?>[] {Session.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getUsername" -> user;
                    case "getRemoteAddress" -> new InetSocketAddress("127.0.0." + host, 1);
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "equals" -> System.identityHashCode(proxy) == System.identityHashCode(arguments[0]);
                    case "close" -> {
                        closed.add(user + number);
                        crowding.sessionClosed((Session) proxy);
                        yield null;
                    }
                    default -> throw new AssertionError(method);
                });
        crowding.sessionCreated(session);
        return session;
    }

    @Test
    void silentStrangersPushOutFirstTheirOwnOldestAndThenAnyButNobodyWhoIsLoggedIn() {
        logIn("ada", 1);
        connect("early", 1, 2);
        for (int number = 1; number <= 17; number++) {
            connect("near", number, 3);
        }
        assertThat(closed).containsExactly("near1");

        for (int number = 1; number <= 48; number++) {
            connect("far", number, 3 + number);
        }
        assertThat(closed).containsExactly("near1", "early1");
    }

    @Test
    void aUserWithTooManyConnectionsLosesTheOldestAndCostsNobodyElseOne() {
        logIn("ada", 1);
        for (int number = 1; number <= 18; number++) {
            logIn("vera", number);
        }

        assertThat(closed).containsExactly("vera1", "vera2");
    }
}
