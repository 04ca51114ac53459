package io.hotbay.console.shell;

import io.hotbay.console.session.Shell;
import io.hotbay.console.session.Shells;
import io.hotbay.console.wire.Printable;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One shell: it clears each line, records it, and hands it to Gogo. Commands reach it through {@link #of}. */
public final class GogoShell implements Shell {
    private static final Logger LOG = LoggerFactory.getLogger(GogoShell.class);
    private static final String SELF = "hotbay.shell";
    private static final String STOP = "hotbay.stop";

    private final BundleContext context;
    private final Login login;
    private final Shells.Client client;
    private final Dialogue dialogue;
    private final TypedLines history;
    private final TextOutput err;
    private final GogoRunner gogo;
    private volatile AtomicBoolean stop = new AtomicBoolean();
    private volatile boolean conversing;
    private volatile boolean closed;

    GogoShell(
            BundleContext context,
            CommandProcessor processor,
            Login login,
            Shells.Client client,
            Dialogue dialogue,
            TypedLines history) {
        this.context = context;
        this.login = login;
        this.client = client;
        this.dialogue = dialogue;
        this.history = history;
        err = new TextOutput(dialogue.err(), this::interrupt);
        gogo = new GogoRunner(processor, commandInput(), new TextOutput(dialogue.out(), this::interrupt));
        gogo.session().currentDir(client.folder());
        gogo.session().put(SELF, this);
        dialogue.onInterrupt(this::interrupt);
    }

    /** Returns the shell in which a command runs. */
    public static GogoShell of(CommandSession session) {
        if (session.get(SELF) instanceof GogoShell shell) {
            return shell;
        }
        throw new ConfigurationException("this command needs a login: use 'hotbay console' or SSH");
    }

    /** In a script, the input holds the next commands, and is not a command's to read. */
    private InputStream commandInput() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return conversing ? -1 : dialogue.in().read();
            }

            @Override
            public int read(byte[] data, int offset, int length) throws IOException {
                return conversing ? -1 : dialogue.in().read(data, offset, length);
            }
        };
    }

    public Login login() {
        return login;
    }

    TypedLines history() {
        return history;
    }

    /** Returns what is set when the user asks the present command to stop, or goes away. */
    public AtomicBoolean stopRequest() {
        return stop;
    }

    /** Tells the user something on standard error that is no failure. */
    public void note(String text) {
        err.line(text);
    }

    /** Returns the next line of the input if {@code fromInput}, and otherwise what a person types without echo. */
    public Optional<String> secret(String prompt, boolean fromInput) {
        return fromInput ? dialogue.readHiddenLine() : dialogue.askSecret(prompt);
    }

    /** Returns the file that the user names. A remote user's upload area is the root, as it is for SFTP. */
    public Path file(String name) {
        Path asGiven = gogo.session().currentDir().resolve(name).normalize();
        if (!client.confined() || asGiven.startsWith(client.folder())) {
            return asGiven;
        }
        Path uploaded = client.folder().resolve(name.replaceFirst("^/+", "")).normalize();
        if (uploaded.startsWith(client.folder()) && Files.exists(uploaded)) {
            return uploaded;
        }
        login.require(Role.ADMINISTRATOR, "a file outside your upload area, such as " + name + ',');
        return asGiven;
    }

    @Override
    public Ending execute(String line) {
        return guarded(() -> {
            if (line.length() > Dialogue.LONGEST_LINE) {
                throw new ConfigurationException("a line has at most " + Dialogue.LONGEST_LINE + " characters");
            }
            Clearance clearance = new Clearance(new Catalogue(context), login);
            Optional<PlainLine> plain = PlainLine.parse(line);
            if (plain.isPresent() && !(login.may(Role.ADMINISTRATOR) && clearance.needsGogo(plain.get()))) {
                return run(clearance.clear(plain.get()));
            }
            clearance.requireAllOfGogo(line);
            String first = plain.flatMap(parsed -> parsed.commands().findFirst())
                    .filter(words -> words.size() == 1)
                    .map(words -> words.get(0))
                    .orElse("");
            if (!first.isEmpty() && !gogo.knows(first)) {
                return run(clearance.clear(plain.orElseThrow()));
            }
            return audited(line, () -> gogo.runLine(line));
        });
    }

    @Override
    public Ending execute(List<String> words) {
        return guarded(() -> {
            Clearance clearance = new Clearance(new Catalogue(context), login);
            // Gogo has functions that are no services, such as context:bundle.
            boolean onlyGogos = login.may(Role.ADMINISTRATOR)
                    && clearance.catalogue().meanings(words.get(0)).isEmpty()
                    && gogo.knows(words.get(0));
            return run(onlyGogos ? PlainLine.of(words) : clearance.clear(PlainLine.of(words)));
        });
    }

    private synchronized Ending guarded(Supplier<Ending> work) {
        AtomicBoolean request = new AtomicBoolean();
        stop = request;
        gogo.session().put(STOP, request);
        try {
            Ending ending = closed ? new Ending(false, "the session has ended") : work.get();
            return new Ending(ending.succeeded(), Printable.of(ending.complaint()));
        } catch (ConfigurationException | DeniedException e) {
            return new Ending(false, Printable.of(String.valueOf(e.getMessage())));
        }
    }

    private Ending run(PlainLine line) {
        for (PlainLine.Pipeline pipeline : line.pipelines()) {
            // An earlier command of the line may have lasted until the login ended.
            login.require(Role.VIEWER, "a command");
            String text = pipeline.commands().stream().map(PlainLine::textOf).collect(Collectors.joining(" | "));
            Ending ending =
                    stop.get() ? new Ending(false, "interrupted") : audited(text, () -> gogo.runWords(pipeline));
            if (!ending.succeeded()) {
                return ending;
            }
        }
        return new Ending(true, "");
    }

    private Ending audited(String command, Supplier<Ending> work) {
        String shown = Redaction.of(command);
        LOG.info("Command of {}: {}", login.name(), shown);
        login.record(Kind.COMMAND, Outcome.STARTED, shown);
        Ending ending = work.get();
        if (!ending.succeeded()) {
            // The complaint may quote what was hidden.
            boolean quotable = shown.equals(command) && !ending.complaint().isEmpty();
            login.record(Kind.COMMAND, Outcome.FAILED, quotable ? shown + ": " + ending.complaint() : shown);
        }
        return ending;
    }

    @Override
    public Ending converse() {
        conversing = true;
        if (dialogue.isTerminal()) {
            note("You are " + login.name() + " (" + login.role().word()
                    + "). 'help' lists the commands, Tab completes, Ctrl-C stops one, and 'exit' leaves.");
        }
        boolean allWell = true;
        while (!closed && login.may(Role.VIEWER)) {
            String line = dialogue.readCommand().orElse("exit").strip();
            // With a status, Gogo would take it for System.exit.
            if (line.matches("(exit|quit|logout)( .*)?")) {
                return new Ending(allWell || dialogue.isTerminal(), "");
            }
            Ending ending = execute(line);
            allWell &= ending.succeeded();
            if (!ending.complaint().isEmpty()) {
                note("hotbay: " + ending.complaint());
            }
        }
        return new Ending(false, "the session has ended");
    }

    @Override
    public void resize(int columns, int rows) {
        dialogue.resize(columns, rows);
    }

    @Override
    public void interrupt() {
        stop.set(true);
    }

    @Override
    public void close() {
        closed = true;
        interrupt();
        // Closing the session interrupts its command, and a swap must not be cut short by a client that leaves.
        Thread closing = new Thread(
                () -> {
                    dialogue.close();
                    synchronized (this) {
                        gogo.session().close();
                    }
                },
                "hotbay-console");
        closing.setDaemon(true);
        closing.start();
    }
}
