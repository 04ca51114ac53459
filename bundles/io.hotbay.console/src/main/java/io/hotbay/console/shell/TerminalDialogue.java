package io.hotbay.console.shell;

import io.hotbay.console.session.Shells;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.ExternalTerminal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A dialogue with a person at a terminal: JLine's editing, history and completion. */
final class TerminalDialogue implements Dialogue {
    private static final Logger LOG = LoggerFactory.getLogger(TerminalDialogue.class);
    private static final Size USUAL_SIZE = new Size(80, 24);
    private static final int WIDEST = 1000;

    private final Terminal terminal;
    private final LineReaderImpl commands;
    private final LineReaderImpl secrets;
    private final TypedLines history;

    TerminalDialogue(Shells.Client client, String type, Completion completion, TypedLines history) throws IOException {
        this.history = history;
        // For a type that it does not carry, JLine would start a program with the client's text as its argument.
        String known = type.equals("dumb") ? type : "xterm";
        terminal = new ExternalTerminal("hotbay", known, client.in(), client.out(), StandardCharsets.UTF_8);
        terminal.setSize(USUAL_SIZE);
        secrets = newReader();
        commands = newReader();
        commands.setCompleter((reader, line, candidates) -> completion
                .offers(line.words().subList(0, line.wordIndex()), line.word())
                .forEach(offer -> candidates.add(
                        new Candidate(offer.word(), offer.word(), null, null, null, null, offer.whole()))));
    }

    private LineReaderImpl newReader() throws IOException {
        LineReaderImpl reader = new LineReaderImpl(terminal, "hotbay");
        reader.setParser(new DefaultParser());
        reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        reader.unsetOpt(LineReader.Option.INSERT_TAB);
        // Completing a misspelt name to a similar one could pick another bay's breaker.
        reader.unsetOpt(LineReader.Option.COMPLETE_MATCHER_TYPO);
        reader.setVariable(LineReader.DISABLE_HISTORY, true);
        // It would open an editor on the device's files.
        reader.getWidgets().put(LineReader.EDIT_AND_EXECUTE_COMMAND, () -> false);
        // Each would let a few keys fill the heap.
        reader.getWidgets().put(LineReader.DIGIT_ARGUMENT, () -> false);
        reader.getWidgets().put(LineReader.UNIVERSAL_ARGUMENT, () -> false);
        reader.getWidgets().put(LineReader.VI_CMD_MODE, () -> false);
        return reader;
    }

    @Override
    public boolean isTerminal() {
        return true;
    }

    @Override
    public InputStream in() {
        return InputStream.nullInputStream();
    }

    @Override
    public OutputStream out() {
        return terminal.output();
    }

    @Override
    public OutputStream err() {
        return terminal.output();
    }

    @Override
    public Optional<String> readCommand() {
        try {
            commands.getHistory().purge();
        } catch (IOException e) {
            throw new IllegalStateException("this history has no file", e);
        }
        commands.setVariable(LineReader.DISABLE_HISTORY, false);
        history.lines().forEach(commands.getHistory()::add);
        commands.setVariable(LineReader.DISABLE_HISTORY, true);
        Optional<String> line = read(() -> commands.readLine("hotbay> "), Optional.of(""));
        line.filter(text -> text.length() <= LONGEST_LINE).ifPresent(history::add);
        return line;
    }

    @Override
    public Optional<String> readHiddenLine() {
        return askSecret("Password: ");
    }

    @Override
    public Optional<String> askSecret(String prompt) {
        return read(() -> secrets.readLine(prompt, '\0'), Optional.empty());
    }

    private static Optional<String> read(Supplier<String> line, Optional<String> ifInterrupted) {
        try {
            return Optional.of(line.get());
        } catch (UserInterruptException e) {
            return ifInterrupted;
        } catch (EndOfFileException | IOError e) {
            return Optional.empty();
        }
    }

    @Override
    public void onInterrupt(Runnable action) {
        terminal.handle(Terminal.Signal.INT, signal -> action.run());
    }

    @Override
    public void resize(int columns, int rows) {
        if (columns > 1 && rows > 1) {
            terminal.setSize(new Size(Math.min(columns, WIDEST), Math.min(rows, WIDEST)));
            terminal.raise(Terminal.Signal.WINCH);
        }
    }

    @Override
    public void close() {
        try {
            terminal.close();
        } catch (IOException e) {
            LOG.debug("Cannot close a terminal: {}", e.toString());
        }
    }
}
