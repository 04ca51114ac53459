package io.hotbay.host.access;

import io.hotbay.host.manage.Configuration;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Swaps;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A gate on a manual clock, before a device that only notes what reaches it. */
final class Door {
    static final String PASSWORD = "correct horse";

    final List<String> reached = new ArrayList<>();
    final Gate gate;
    final Login owner;
    private final AtomicLong nowNs = new AtomicLong(1);

    Door(Path home) {
        AuditLog audit = new AuditLog(home, () -> Instant.EPOCH.plusNanos(nowNs.get()), 4096);
        gate = new Gate(noting(Management.class), home, audit, new Passwords(1), nowNs::get);
        owner = gate.asOwner("root");
    }

    private <T> T noting(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "swaps" -> noting(Swaps.class);
                    case "configuration" -> noting(Configuration.class);
                    case "isSecret" -> false;
                    case "settings" -> List.of();
                    default -> {
                        if (arguments != null && arguments[0].toString().contains("misspelt")) {
                            throw new ConfigurationException("cannot take " + arguments[1]);
                        }
                        reached.add(method.getName());
                        yield null;
                    }
                }));
    }

    static InetAddress address(int host) {
        try {
            return InetAddress.getByAddress(new byte[] {(byte) 198, 18, (byte) (host >> 8), (byte) host});
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }

    static void copyFixture(String name, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (InputStream in = Door.class.getResourceAsStream(name)) {
            Files.copy(in, file);
        }
    }

    /** Adds a user of each role, named after it. */
    Door staffed() {
        for (Role role : Role.values()) {
            owner.users().add(role.word(), role, PASSWORD);
        }
        return this;
    }

    Login login(String name) {
        return gate.withPassword(name, PASSWORD, "ssh", address(1));
    }

    void pass(Duration time) {
        nowNs.addAndGet(time.toNanos());
    }

    List<String> audit() {
        return owner.audit(10_000).stream()
                .map(each -> String.join(
                        " ",
                        each.user(),
                        each.route(),
                        each.from(),
                        each.kind().word(),
                        each.outcome().word(),
                        each.details()))
                .toList();
    }
}
