package io.hotbay.web.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.manage.Login;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionsTest {
    private static final Duration LIMIT = Duration.ofMinutes(30);

    private long nowNs;
    private final List<String> closed = new ArrayList<>();
    private final Sessions sessions = new Sessions(() -> nowNs, () -> LIMIT);

    private void add(String key, String user) {
        List<Runnable> endings = new ArrayList<>();
        sessions.add(key, (Login) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Login.class}, (proxy, method, arguments) -> {
                    switch (method.getName()) {
                        case "whenEnded" -> endings.add((Runnable) arguments[0]);
                        case "close" -> {
                            closed.add(key);
                            endings.forEach(Runnable::run);
                        }
                        default -> assertThat(method.getName()).isEqualTo("name");
                    }
                    return user;
                }));
    }

    @Test
    void useKeepsALoginOpenAndPollingDoesNot() {
        add("used", "a");
        add("polled", "b");

        nowNs += LIMIT.toNanos() - 1;
        assertThat(sessions.find("used", true).name()).isEqualTo("a");
        assertThat(sessions.find("polled", false).name()).isEqualTo("b");
        nowNs++;

        assertThat(sessions.find("polled", true) == null).isTrue();
        assertThat(closed).containsExactly("polled");
    }

    @Test
    void aUserWithTooManyLoginsLosesTheOldestOfTheirOwn() {
        add("other", "b");
        for (int i = 0; i <= Sessions.MOST_FOR_A_USER; i++) {
            nowNs++;
            add("key" + i, "a");
        }

        assertThat(closed).containsExactly("key0");
    }
}
