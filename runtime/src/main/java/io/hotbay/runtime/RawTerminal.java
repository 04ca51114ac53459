package io.hotbay.runtime;

import io.hotbay.console.wire.Message;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;

/** Hands each key to the device, which edits the line as it does for SSH. Closing puts the terminal back as it was. */
final class RawTerminal implements AutoCloseable {
    private static final long SIZE_CHECK_NS = Duration.ofSeconds(2).toNanos();

    private final String modes;

    private RawTerminal(String modes) {
        this.modes = modes;
    }

    static RawTerminal attach(SocketChannel channel) throws IOException {
        RawTerminal terminal = new RawTerminal(stty("-g"));
        Runtime.getRuntime().addShutdownHook(new Thread(terminal::close));
        stty("raw", "-echo");
        String size = stty("size");
        ConsoleCommand.send(
                channel, new Message(Message.Kind.TERMINAL, Objects.requireNonNullElse(System.getenv("TERM"), "dumb")));
        ConsoleCommand.send(channel, new Message(Message.Kind.SIZE, size));
        Thread keys = new Thread(() -> forward(channel, size), "hotbay-input");
        keys.setDaemon(true);
        keys.start();
        return terminal;
    }

    /** Java has no supported way to hear of a new size, so it is looked up as the user types. */
    private static void forward(SocketChannel channel, String firstSize) {
        String size = firstSize;
        long checkedNs = System.nanoTime();
        try {
            Message keys;
            do {
                keys = ConsoleCommand.nextInput();
                if (System.nanoTime() - checkedNs > SIZE_CHECK_NS && keys.content().length > 0) {
                    checkedNs = System.nanoTime();
                    String present = stty("size");
                    if (!present.equals(size)) {
                        ConsoleCommand.send(channel, new Message(Message.Kind.SIZE, present));
                    }
                    size = present;
                }
                ConsoleCommand.send(channel, keys);
            } while (keys.content().length > 0);
        } catch (IOException e) {
            if (channel.isOpen()) {
                Main.complain("cannot read on: " + e.getMessage());
            }
        }
    }

    private static String stty(String... arguments) {
        try {
            Process process = new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments))
                            .toList())
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .start();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new ConfigurationException("a terminal needs the program stty: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        stty(modes);
    }
}
