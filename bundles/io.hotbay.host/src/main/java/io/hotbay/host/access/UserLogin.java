package io.hotbay.host.access;

import io.hotbay.api.Origin;
import io.hotbay.core.RunningStation;
import io.hotbay.host.manage.AuditEntry;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Configuration;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Status;
import io.hotbay.host.manage.Swaps;
import io.hotbay.host.manage.Users;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One login. Its role is fixed: a user whose role changes is logged out. */
final class UserLogin implements Login {
    private static final Logger LOG = LoggerFactory.getLogger(UserLogin.class);

    private final Gate gate;
    private final Caller caller;
    private final Role role;
    private final @Nullable InetAddress accountFrom;
    private final List<Runnable> endActions = new ArrayList<>();
    private volatile boolean ended;

    /** Opens it; {@code accountFrom} is the client's address if it is a stored user's, and null otherwise. */
    UserLogin(Gate gate, Caller caller, Role role, @Nullable InetAddress accountFrom) {
        this.gate = gate;
        this.caller = caller;
        this.role = role;
        this.accountFrom = accountFrom;
    }

    Caller caller() {
        return caller;
    }

    Optional<InetAddress> accountFrom() {
        return Optional.ofNullable(accountFrom);
    }

    boolean isOf(String account) {
        return accountFrom != null && name().equals(account);
    }

    @Override
    public String name() {
        return caller.user();
    }

    @Override
    public Role role() {
        return role;
    }

    @Override
    public boolean may(Role needed) {
        return !ended && role.includes(needed);
    }

    @Override
    public void require(Role needed, String what) {
        require(needed, Kind.COMMAND, what);
    }

    void require(Role needed, Kind kind, String what) {
        if (!may(needed)) {
            record(kind, Outcome.DENIED, what);
            throw new DeniedException(
                    ended
                            ? "denied: this login has ended; log in again"
                            : "denied: " + what + " needs the role " + needed.word() + ", and " + name() + " has "
                                    + role.word());
        }
    }

    @Override
    public <T> T perform(Role needed, Kind kind, String details, Supplier<T> work) {
        require(needed, kind, details);
        return gate.audit.around(caller, kind, details, work);
    }

    void change(Role needed, Kind kind, String details, Runnable work) {
        perform(needed, kind, details, () -> {
            work.run();
            return true;
        });
    }

    @Override
    public void record(Kind kind, Outcome outcome, String details) {
        gate.audit.add(caller, kind, outcome, details);
    }

    private Management reading() {
        require(Role.VIEWER, "reading");
        return gate.device;
    }

    @Override
    public RunningStation station() {
        return reading().station();
    }

    @Override
    public Status status() {
        return reading().status();
    }

    @Override
    public List<Map<String, String>> describe(String protocol, String topic) {
        return reading().describe(protocol, topic);
    }

    @Override
    public List<SettingValue> settings() {
        return reading().settings();
    }

    @Override
    public Swaps swaps() {
        return new CheckedSwaps(this, gate.device.swaps());
    }

    @Override
    public Role roleToConfigure(String setting) {
        return gate.device.configuration().isSecret(setting)
                ? Role.ADMINISTRATOR
                : SettingRules.roleFor(setting, gate.device::settings);
    }

    @Override
    public Configuration configuration() {
        return new CheckedConfiguration(this, gate.device.configuration());
    }

    @Override
    public void configure(String name, String value) {
        boolean secret =
                SettingRules.isSecret(name) || gate.device.configuration().isSecret(name);
        String details = name + '=' + (secret ? "(hidden)" : value);
        require(roleToConfigure(name), Kind.SETTING, details);
        try {
            gate.device.configure(name, value);
            record(Kind.SETTING, Outcome.DONE, details);
        } catch (RuntimeException e) {
            // A misspelt name may have been meant for a secret, and the complaint may quote the value.
            boolean quotable = !secret
                    && gate.device.settings().stream()
                            .anyMatch(each -> each.name().equals(name));
            record(Kind.SETTING, Outcome.FAILED, quotable ? details + ": " + e.getMessage() : name);
            throw e;
        }
    }

    @Override
    public void set(String reference, String value) {
        change(Role.ENGINEER, Kind.VALUE, reference + '=' + value, () -> {
            station().locate(reference).set(value);
            // So that the next request finds what the applications made of it.
            station().process().await(() -> {});
        });
    }

    @Override
    public void operate(String reference, String value, boolean test) {
        // Someone far away must not pass for the bay's own panel, which a bay under local control obeys.
        Origin origin = caller.isLocal()
                ? new Origin(Origin.Category.BAY_CONTROL, "console")
                : new Origin(Origin.Category.REMOTE_CONTROL, name());
        change(
                Role.OPERATOR,
                Kind.OPERATE,
                reference + '=' + value + (test ? " as a test" : ""),
                () -> new Operation(station().locate(reference), station().clock(), origin).run(value, test));
    }

    @Override
    public Users users() {
        return new CheckedUsers(this, gate);
    }

    @Override
    public List<AuditEntry> audit(int count) {
        require(Role.ADMINISTRATOR, "reading the audit log");
        return gate.audit.latest(count);
    }

    @Override
    public void whenEnded(Runnable action) {
        synchronized (endActions) {
            if (!ended) {
                endActions.add(action);
                return;
            }
        }
        action.run();
    }

    @Override
    public void close() {
        end("");
    }

    void end(String reason) {
        synchronized (endActions) {
            if (ended) {
                return;
            }
            ended = true;
        }
        gate.open.remove(this);
        record(Kind.LOGOUT, Outcome.DONE, reason);
        for (Runnable action : endActions) {
            try {
                action.run();
            } catch (RuntimeException e) {
                LOG.warn("A session of {} did not close: {}", name(), e.toString());
            }
        }
    }
}
