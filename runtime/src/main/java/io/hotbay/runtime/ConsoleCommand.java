package io.hotbay.runtime;

import io.hotbay.console.wire.ConsoleSocket;
import io.hotbay.console.wire.Message;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.Console;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** {@code hotbay console}. */
@CommandLine.Command(
        name = "console",
        description =
                "Opens the Gogo shell of the running device, or runs one command in it and exits with its status.")
final class ConsoleCommand implements Callable<Integer> {
    @CommandLine.Mixin
    private HomeOption home = new HomeOption();

    @CommandLine.Parameters(
            paramLabel = "COMMAND",
            description = "A command and its arguments. A single argument is a whole line of Gogo, pipes and all.")
    private List<String> words = new ArrayList<>();

    @Override
    public Integer call() {
        try (SocketChannel channel = connect()) {
            new Message(Message.Kind.DIRECTORY, Path.of("").toAbsolutePath().toString()).writeTo(channel);
            if (words.isEmpty()) {
                return converse(channel);
            }
            return execute(
                    channel,
                    words.size() == 1
                            ? new Message(Message.Kind.COMMAND, words.get(0))
                            : new Message(Message.Kind.WORDS, String.join("\0", words) + "\0"));
        } catch (IOException e) {
            throw new ConfigurationException("the device has closed the console: " + e.getMessage(), e);
        }
    }

    private SocketChannel connect() {
        try {
            return ConsoleSocket.connect(home.path());
        } catch (IOException e) {
            boolean denied = e instanceof AccessDeniedException
                    || String.valueOf(e.getMessage()).contains("denied");
            throw new ConfigurationException(
                    denied
                            ? "only its owner may open the console of " + home.path() + ": run this as that user"
                            : "no device is running in " + home.path()
                                    + ": start one with 'hotbay run' or 'hotbay demo', or name its --home",
                    e);
        }
    }

    private static int converse(SocketChannel channel) throws IOException {
        Message converse = new Message(Message.Kind.CONVERSE, "");
        if (!Boolean.getBoolean("hotbay.terminal")) {
            return execute(channel, converse);
        }
        RawTerminal terminal = RawTerminal.attach(channel);
        try (terminal) {
            return execute(channel, converse);
        }
    }

    private static int execute(SocketChannel channel, Message command) throws IOException {
        send(channel, command);
        // A closed pipe ends the command too, as in: hotbay console ied:watch ... | head
        while (!System.out.checkError()) {
            Message message = Message.readFrom(channel);
            switch (message.kind()) {
                case OUTPUT -> System.out.write(message.content());
                case ERROR -> System.err.write(message.content());
                case READ -> send(channel, nextInput());
                case SECRET -> send(channel, new Message(Message.Kind.INPUT, askSecret(message.text())));
                case FAILED -> {
                    if (!message.text().isEmpty()) {
                        Main.complain(message.text());
                    }
                    return ExitCode.SOFTWARE;
                }
                default -> {
                    return ExitCode.OK;
                }
            }
        }
        return ExitCode.OK;
    }

    static void send(SocketChannel channel, Message message) throws IOException {
        synchronized (channel) {
            message.writeTo(channel);
        }
    }

    /** Returns what standard input has now, which is nothing only at its end. */
    static Message nextInput() throws IOException {
        byte[] buffer = new byte[8192];
        return new Message(Message.Kind.INPUT, Arrays.copyOf(buffer, Math.max(0, System.in.read(buffer))));
    }

    private static String askSecret(String prompt) {
        Console console = Boolean.getBoolean("hotbay.terminal") ? System.console() : null;
        char[] typed = console == null ? null : console.readPassword("%s", prompt);
        return typed == null ? "" : new String(typed);
    }
}
