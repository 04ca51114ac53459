package io.hotbay.console.session;

import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** The service that opens shells. Any thread may call it. The streams and the login stay the caller's to close. */
@ProviderType
public interface Shells {
    /**
     * The far end of a shell.
     *
     * @param folder where relative paths start
     * @param confined whether paths must stay in that folder, unless the user is an administrator
     */
    record Client(InputStream in, OutputStream out, OutputStream err, Path folder, boolean confined) {}

    /** Opens a shell for a program; {@code askSecret} asks a person without echo, where there is one. */
    Shell open(Login login, Client client, Function<String, Optional<String>> askSecret);

    /** Opens a shell for a terminal in raw mode, of a type such as {@code xterm}. It edits and echoes the lines. */
    Shell openOnTerminal(Login login, Client client, String type) throws IOException;
}
