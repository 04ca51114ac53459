package io.hotbay.console;

import io.hotbay.console.session.Shell;
import io.hotbay.console.session.Shells;
import io.hotbay.console.wire.Message;
import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection of the local console. Its thread keeps reading while a command runs, so that the command can be stopped. */
final class ConsoleSession {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleSession.class);

    private final SocketChannel channel;
    private final Shells shells;
    private final Login login;
    private final ClientInput input = new ClientInput(this::send);
    private Path folder = Path.of("").toAbsolutePath();
    private volatile @Nullable Shell shell;

    ConsoleSession(SocketChannel channel, Shells shells, Login login) {
        this.channel = channel;
        this.shells = shells;
        this.login = login;
    }

    void serve() {
        try {
            while (channel.isOpen()) {
                take(Message.readFrom(channel));
            }
        } catch (IOException e) {
            LOG.debug("A console has left: {}", e.toString());
        } finally {
            close();
        }
    }

    private void take(Message message) throws IOException {
        switch (message.kind()) {
            case DIRECTORY -> folder = Path.of(message.text());
            case TERMINAL -> {
                input.stopAsking();
                shell = shells.openOnTerminal(login, client(), message.text());
            }
            case SIZE -> {
                if (message.text().matches("\\d{1,5} \\d{1,5}")) {
                    String[] size = message.text().split(" ", 2);
                    shell().resize(Integer.parseInt(size[1]), Integer.parseInt(size[0]));
                }
            }
            case COMMAND -> start(opened -> opened.execute(message.text()));
            case WORDS ->
                start(opened -> opened.execute(
                        List.of(message.text().replaceFirst("\0\\z", "").split("\0", -1))));
            case CONVERSE -> start(Shell::converse);
            case INPUT -> input.add(message.content());
            default -> shell().interrupt();
        }
    }

    private Shells.Client client() {
        return new Shells.Client(input, output(Message.Kind.OUTPUT), output(Message.Kind.ERROR), folder, false);
    }

    private Shell shell() {
        Shell opened = shell;
        if (opened == null) {
            opened = shells.open(login, client(), input::askSecret);
            shell = opened;
        }
        return opened;
    }

    private void start(Function<Shell, Shell.Ending> work) {
        Shell opened = shell();
        ConsoleServer.startThread(() -> {
            Shell.Ending ending = new Shell.Ending(false, "the command has failed; the log in the home says why");
            try {
                ending = work.apply(opened);
            } catch (RuntimeException e) {
                LOG.error("A console has failed", e);
            } finally {
                send(new Message(ending.succeeded() ? Message.Kind.DONE : Message.Kind.FAILED, ending.complaint()));
            }
        });
    }

    private void send(Message message) {
        try {
            synchronized (channel) {
                message.writeTo(channel);
            }
        } catch (IOException e) {
            Optional.ofNullable(shell).ifPresent(Shell::interrupt);
        }
    }

    private OutputStream output(Message.Kind kind) {
        return new OutputStream() {
            @Override
            public void write(int octet) {
                write(new byte[] {(byte) octet}, 0, 1);
            }

            @Override
            public void write(byte[] data, int offset, int length) {
                send(new Message(kind, Arrays.copyOfRange(data, offset, offset + length)));
            }
        };
    }

    void close() {
        Optional.ofNullable(shell).ifPresent(Shell::close);
        input.breakOff();
        login.close();
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("Cannot close a console: {}", e.toString());
        }
    }
}
