package io.hotbay.host.access;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Swaps;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** {@link Swaps} for one login. */
record CheckedSwaps(UserLogin login, Swaps swaps) implements Swaps {
    @Override
    public String swap(Path jar) {
        return change("swap " + jar, () -> swaps.swap(jar));
    }

    @Override
    public String dryRun(Path jar) {
        return login.perform(Role.ENGINEER, Kind.COMMAND, "dry run of " + jar, () -> swaps.dryRun(jar));
    }

    @Override
    public String stage(Path jar) {
        return change("stage " + jar, () -> swaps.stage(jar));
    }

    @Override
    public String rollback(String symbolicName) {
        return change(("rollback " + symbolicName).strip(), () -> swaps.rollback(symbolicName));
    }

    @Override
    public List<Event> history() {
        login.require(Role.VIEWER, "reading");
        return swaps.history();
    }

    private String change(String request, Supplier<String> work) {
        login.require(Role.ENGINEER, Kind.SWAP, request);
        // The newcomer's code may take the process with it.
        login.record(Kind.SWAP, Outcome.STARTED, request);
        try {
            String result = work.get();
            login.record(Kind.SWAP, Outcome.DONE, request + ": " + result);
            return result;
        } catch (RuntimeException e) {
            login.record(Kind.SWAP, Outcome.FAILED, request + ": " + e.getMessage());
            throw e;
        }
    }
}
