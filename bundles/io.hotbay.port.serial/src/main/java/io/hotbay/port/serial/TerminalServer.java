package io.hotbay.port.serial;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketOption;
import java.net.SocketTimeoutException;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** A serial line at a terminal server, which passes octets to and from a TCP connection as they are. */
final class TerminalServer implements Device {
    static final String SCHEME = "tcp:";

    private static final Pattern FORM = Pattern.compile("tcp://\\[?(.+?)]?:(\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;
    private static final int CONNECT_TIMEOUT_MS = 1500;

    /** Finds a vanished server in 35 s. The options are looked up by name, as not every system has them. */
    private static final Map<String, Integer> KEEP_ALIVE =
            Map.of("TCP_KEEPIDLE", 20, "TCP_KEEPINTERVAL", 5, "TCP_KEEPCOUNT", 3);

    private final Socket socket;

    private TerminalServer(Socket socket) {
        this.socket = socket;
    }

    /** Returns what connects to {@code tcp://HOST:PORT}, or throws {@link ConfigurationException} if that is malformed. */
    static Supplier<Device> opener(String name) {
        Matcher form = FORM.matcher(name);
        int port = form.matches() ? Integer.parseInt(form.group(2)) : 0;
        if (port < 1 || port > HIGHEST_PORT) {
            throw new ConfigurationException("the line " + name + " is not of the form tcp://HOST:PORT");
        }
        String host = form.group(1);
        return () -> connect(name, host, port);
    }

    private static Device connect(String name, String host, int port) {
        TerminalServer server = new TerminalServer(new Socket());
        try {
            server.socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MS);
            server.tune();
            return server;
        } catch (IOException e) {
            server.close();
            throw new ConfigurationException(
                    "the terminal server " + name + " cannot be reached, and will be tried again: " + e, e);
        }
    }

    @SuppressWarnings("unchecked") // The type of each option is checked before the cast.
    private void tune() throws IOException {
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        socket.setSoTimeout(READ_TIMEOUT_MS);
        for (SocketOption<?> option : socket.supportedOptions()) {
            Integer value = KEEP_ALIVE.get(option.name());
            if (value != null && option.type() == Integer.class) {
                socket.setOption((SocketOption<Integer>) option, value);
            }
        }
    }

    @Override
    public int read(byte[] buffer) {
        try {
            return socket.getInputStream().read(buffer);
        } catch (SocketTimeoutException e) {
            return 0;
        } catch (IOException e) {
            return -1;
        }
    }

    @Override
    public boolean write(byte[] data) {
        try {
            socket.getOutputStream().write(data);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(TerminalServer.class)
                    .debug("closing a terminal server's connection: {}", e.toString());
        }
    }
}
