package io.hotbay.console;

import io.hotbay.console.wire.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection's Gogo session. Its thread keeps reading while a command runs, so that the command can be stopped. */
final class ConsoleSession {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleSession.class);
    private static final Pattern PLAIN_WORD = Pattern.compile("(?!null$)[\\w/.:,@+-]+");
    private static final String NOTE = "hotbay.note";
    private static final String STOP = "hotbay.stop";

    private final SocketChannel channel;
    private final CommandSession session;
    /** A command inside a pipe fails by printing here rather than by throwing. */
    private final ByteArrayOutputStream complaints = new ByteArrayOutputStream();

    ConsoleSession(SocketChannel channel, CommandProcessor processor) {
        this.channel = channel;
        session = processor.createSession(InputStream.nullInputStream(), output(), complaints);
        session.put(NOTE, (Consumer<String>) text -> send(new Message(Message.Kind.ERROR, text + '\n')));
    }

    /** Returns what is set when the user asks the present command to stop, or goes away. */
    static AtomicBoolean stopRequestOf(CommandSession session) {
        return session.get(STOP) instanceof AtomicBoolean request ? request : new AtomicBoolean();
    }

    /** Tells the user something on standard error that is no failure. */
    @SuppressWarnings("unchecked") // Put there by the constructor.
    static void note(CommandSession session, String text) {
        if (session.get(NOTE) instanceof Consumer<?> notes) {
            ((Consumer<String>) notes).accept(text);
        }
    }

    void serve() {
        try {
            while (channel.isOpen()) {
                Message message = Message.readFrom(channel);
                switch (message.kind()) {
                    case DIRECTORY -> session.currentDir(Path.of(message.text()));
                    case COMMAND, WORDS -> {
                        session.put(STOP, new AtomicBoolean());
                        ConsoleServer.startThread(() -> execute(message));
                    }
                    default -> stopRequestOf(session).set(true);
                }
            }
        } catch (IOException e) {
            LOG.debug("A console has left: {}", e.toString());
        } finally {
            close();
        }
    }

    private synchronized void execute(Message command) {
        LOG.info("Console: {}", command.text().replace('\0', ' ').strip());
        String line =
                command.kind() == Message.Kind.WORDS ? lineOf(command.text().split("\0", -1)) : command.text();
        complaints.reset();
        try {
            Object result = session.execute(line);
            // At the end of a pipe a boolean is grep's status, not output.
            if (result != null && !(result instanceof Boolean && line.contains("|"))) {
                send(new Message(
                        Message.Kind.OUTPUT,
                        session.format(result, Converter.INSPECT).toString().stripTrailing() + '\n'));
            }
            String complaint = complaints
                    .toString(StandardCharsets.UTF_8)
                    .strip()
                    .replaceFirst("^(gogo: )?[\\w.]*Exception: ", "");
            send(new Message(
                    complaint.isEmpty() ? Message.Kind.DONE : Message.Kind.FAILED,
                    complaint.replaceAll("\\s*\\R\\s*", "; ")));
        } catch (Exception | LinkageError e) {
            send(new Message(Message.Kind.FAILED, explain(e)));
        }
    }

    /** Passes each word that Gogo might expand or run through a variable, whose value it leaves alone. */
    private String lineOf(String[] words) {
        StringJoiner line = new StringJoiner(" ");
        for (int i = 0; i < words.length - 1; i++) {
            if (PLAIN_WORD.matcher(words[i]).matches()) {
                line.add(words[i]);
            } else {
                session.put("word" + i, words[i]);
                line.add("$word" + i);
            }
        }
        return line.toString();
    }

    private static String explain(Throwable failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (message.startsWith("Command not found")) {
            return message + "; 'help' lists the commands";
        }
        Matcher misfit =
                Pattern.compile("Cannot coerce (\\w+)\\(.*", Pattern.DOTALL).matcher(message);
        return misfit.matches()
                ? "wrong arguments for " + misfit.group(1) + "; 'help " + misfit.group(1) + "' shows what it takes"
                : message;
    }

    private void send(Message message) {
        try {
            synchronized (channel) {
                message.writeTo(channel);
            }
        } catch (IOException e) {
            stopRequestOf(session).set(true);
        }
    }

    private OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int octet) {
                write(new byte[] {(byte) octet}, 0, 1);
            }

            @Override
            public void write(byte[] data, int offset, int length) {
                send(new Message(Message.Kind.OUTPUT, Arrays.copyOfRange(data, offset, offset + length)));
            }
        };
    }

    void close() {
        stopRequestOf(session).set(true);
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("Cannot close a console: {}", e.toString());
        }
        // Closing the session interrupts its command, and a swap must not be cut short by a client that leaves.
        ConsoleServer.startThread(() -> {
            synchronized (this) {
                session.close();
            }
        });
    }
}
