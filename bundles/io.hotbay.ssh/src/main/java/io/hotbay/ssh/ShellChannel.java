package io.hotbay.ssh;

import io.hotbay.console.session.Shell;
import io.hotbay.console.session.Shells;
import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.sshd.server.Environment;
import org.apache.sshd.server.ExitCallback;
import org.apache.sshd.server.Signal;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.command.Command;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An SSH channel that runs one line, or a whole shell, on a thread of its own, and ends with its exit status. */
final class ShellChannel implements Command {
    private static final Logger LOG = LoggerFactory.getLogger(ShellChannel.class);

    private final Supplier<Optional<Shells>> shells;
    private final Uploads uploads;
    private final @Nullable String line;
    private InputStream in = InputStream.nullInputStream();
    private OutputStream out = OutputStream.nullOutputStream();
    private OutputStream err = OutputStream.nullOutputStream();
    private ExitCallback exit = (status, message, immediately) -> {};
    private volatile @Nullable Shell shell;

    /** Prepares to run {@code line}, or without one whatever the client types. */
    ShellChannel(Supplier<Optional<Shells>> shells, Uploads uploads, @Nullable String line) {
        this.shells = shells;
        this.uploads = uploads;
        this.line = line;
    }

    @Override
    public void setInputStream(InputStream stream) {
        in = stream;
    }

    @Override
    public void setOutputStream(OutputStream stream) {
        out = stream;
    }

    @Override
    public void setErrorStream(OutputStream stream) {
        err = stream;
    }

    @Override
    public void setExitCallback(ExitCallback callback) {
        exit = callback;
    }

    @Override
    public void start(ChannelSession channel, Environment environment) throws IOException {
        Login login = Doorman.loginOf(channel.getSession());
        Shells service = shells.get().orElseThrow(() -> new IOException("the console is not running"));
        Shells.Client client = new Shells.Client(in, out, err, uploads.folderOf(login), true);
        Map<String, String> variables = environment.getEnv();
        // Only a request for a terminal sets the size.
        boolean terminal = variables.containsKey(Environment.ENV_COLUMNS);
        Shell opened = terminal
                ? service.openOnTerminal(login, client, variables.getOrDefault(Environment.ENV_TERM, "dumb"))
                : service.open(login, client, prompt -> Optional.empty());
        shell = opened;
        resize(opened, variables);
        environment.addSignalListener((source, signal) -> resize(opened, variables), Signal.WINCH);
        environment.addSignalListener((source, signal) -> opened.interrupt(), Signal.INT, Signal.TERM);
        Thread thread = new Thread(() -> run(opened, terminal ? "\r\n" : "\n"), "hotbay-console");
        thread.setDaemon(true);
        thread.start();
    }

    private static void resize(Shell shell, Map<String, String> variables) {
        String columns = variables.getOrDefault(Environment.ENV_COLUMNS, "");
        String rows = variables.getOrDefault(Environment.ENV_LINES, "");
        if (columns.matches("\\d{1,5}") && rows.matches("\\d{1,5}")) {
            shell.resize(Integer.parseInt(columns), Integer.parseInt(rows));
        }
    }

    private void run(Shell opened, String lineEnd) {
        int status = 1;
        try {
            Shell.Ending ending = line == null ? opened.converse() : opened.execute(line);
            status = ending.succeeded() ? 0 : 1;
            if (!ending.complaint().isEmpty()) {
                err.write(("hotbay: " + ending.complaint() + lineEnd).getBytes(StandardCharsets.UTF_8));
                err.flush();
            }
        } catch (IOException e) {
            LOG.debug("An SSH client has left: {}", e.toString());
        } catch (RuntimeException e) {
            LOG.warn("A shell has failed: {}", e.toString());
        } finally {
            exit.onExit(status);
        }
    }

    @Override
    public void destroy(ChannelSession channel) {
        Optional.ofNullable(shell).ifPresent(Shell::close);
    }
}
