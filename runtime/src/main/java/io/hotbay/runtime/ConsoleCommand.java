package io.hotbay.runtime;

import io.hotbay.console.wire.ConsoleSocket;
import io.hotbay.console.wire.Message;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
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
    public Integer call() throws InterruptedException {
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

    /** Runs lines from standard input. A script fails if any of its lines did. */
    private static int converse(SocketChannel channel) throws IOException, InterruptedException {
        boolean terminal = Boolean.getBoolean("hotbay.terminal");
        AtomicBoolean running = new AtomicBoolean();
        BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() -> read(channel, lines, () -> terminal && running.get()), "hotbay-input");
        reader.setDaemon(true);
        reader.start();
        if (terminal) {
            System.out.println(
                    "'help' lists the commands, Enter ends ied:watch, and 'exit' leaves the device running.");
        }
        int status = ExitCode.OK;
        while (true) {
            System.out.print(terminal ? "hotbay> " : "");
            System.out.flush();
            String line = lines.take().orElse("exit").strip();
            if (line.equals("exit") || line.equals("quit")) {
                return terminal ? ExitCode.OK : status;
            }
            running.set(true);
            status = line.isEmpty()
                    ? status
                    : Math.max(status, execute(channel, new Message(Message.Kind.COMMAND, line)));
            running.set(false);
        }
    }

    private static void read(SocketChannel channel, BlockingQueue<Optional<String>> lines, BooleanSupplier interrupts) {
        try (BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                if (line.isBlank() && interrupts.getAsBoolean()) {
                    new Message(Message.Kind.INTERRUPT, "").writeTo(channel);
                } else {
                    lines.add(Optional.of(line));
                }
            }
        } catch (IOException e) {
            Main.complain("cannot read on: " + e.getMessage());
        }
        lines.add(Optional.empty());
    }

    private static int execute(SocketChannel channel, Message command) throws IOException {
        command.writeTo(channel);
        // A closed pipe ends the command too, as in: hotbay console ied:watch ... | head
        while (!System.out.checkError()) {
            Message message = Message.readFrom(channel);
            switch (message.kind()) {
                case OUTPUT -> System.out.write(message.content());
                case ERROR -> System.err.write(message.content());
                case FAILED -> {
                    Main.complain(message.text());
                    return ExitCode.SOFTWARE;
                }
                default -> {
                    return ExitCode.OK;
                }
            }
        }
        return ExitCode.OK;
    }
}
