package io.hotbay.host.access;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Configuration;
import io.hotbay.host.manage.Role;
import java.util.Map;
import java.util.function.Supplier;

/** The settings as a whole, for one user. What touches several at once may open a door, so it is for administrators. */
record CheckedConfiguration(UserLogin login, Configuration device) implements Configuration {
    @Override
    public boolean isSecret(String name) {
        return device.isSecret(name);
    }

    @Override
    public void reset(String name) {
        login.change(login.roleToConfigure(name), Kind.SETTING, "reset " + name, () -> device.reset(name));
    }

    @Override
    public Map<String, String> replace(String pid, Map<String, ?> values) {
        return recorded("replace " + pid, () -> device.replace(pid, values));
    }

    @Override
    public String export(boolean withSecrets) {
        return login.perform(
                withSecrets ? Role.ADMINISTRATOR : Role.ENGINEER,
                Kind.SETTING,
                withSecrets ? "export with secrets" : "export",
                () -> device.export(withSecrets));
    }

    @Override
    public String restore(String export) {
        return recorded("restore", () -> device.restore(export));
    }

    private <T> T recorded(String what, Supplier<T> change) {
        login.require(Role.ADMINISTRATOR, Kind.SETTING, what);
        try {
            T changes = change.get();
            login.record(Kind.SETTING, Outcome.DONE, what + ": " + changes);
            return changes;
        } catch (RuntimeException e) {
            login.record(Kind.SETTING, Outcome.FAILED, what + ": " + e.getMessage());
            throw e;
        }
    }
}
