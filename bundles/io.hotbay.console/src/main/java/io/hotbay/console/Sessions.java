package io.hotbay.console;

import io.hotbay.console.shell.GogoShell;
import io.hotbay.host.manage.Login;
import java.nio.file.Path;
import org.apache.felix.service.command.CommandSession;

/** What most commands need of the shell that runs them. */
final class Sessions {
    private Sessions() {}

    /** Returns the management service as the session's user may use it. Every change goes through it. */
    static Login login(CommandSession session) {
        return GogoShell.of(session).login();
    }

    /** Returns the file that the user names, if the user may. */
    static Path file(CommandSession session, String name) {
        return GogoShell.of(session).file(name);
    }
}
