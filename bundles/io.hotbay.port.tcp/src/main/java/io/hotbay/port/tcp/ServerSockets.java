package io.hotbay.port.tcp;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;

/** Binds listening sockets, and says in the user's terms why one cannot be had. */
final class ServerSockets {
    private static final int BACKLOG = 128;
    private static final int FIRST_UNPRIVILEGED_PORT = 1024;

    private ServerSockets() {}

    /**
     * Returns a socket that is listening.
     *
     * @throws ConfigurationException if there can be none
     */
    static ServerSocketChannel bind(String address, int port) {
        String failure = "cannot listen on " + address + " port " + port + ": ";
        InetAddress local;
        try {
            local = InetAddress.getByName(address);
        } catch (UnknownHostException e) {
            throw new ConfigurationException(
                    failure + "that is neither an IP address nor a known name; give an address of this machine", e);
        }
        try {
            return open(local, port);
        } catch (IOException e) {
            throw new ConfigurationException(failure + explain(e, local, port), e);
        }
    }

    /** The JDK has one exception for all three causes, and the system's words for them depend on the locale. */
    static String explain(IOException failure, InetAddress local, int port) {
        if (!(failure instanceof BindException)) {
            return String.valueOf(failure.getMessage());
        }
        try {
            open(local, 0).close();
        } catch (IOException e) {
            return "the address is not one of this machine's; add it to an interface, or bind to another";
        }
        if (port < FIRST_UNPRIVILEGED_PORT
                && !String.valueOf(failure.getMessage()).contains("in use")) {
            return "ports below " + FIRST_UNPRIVILEGED_PORT + " are privileged; grant CAP_NET_BIND_SERVICE";
        }
        return "the port is in use; stop the program that has it";
    }

    private static ServerSocketChannel open(InetAddress local, int port) throws IOException {
        // Left to itself, the JDK would make 0.0.0.0 listen on IPv6 too.
        ServerSocketChannel socket = local instanceof Inet4Address
                ? ServerSocketChannel.open(StandardProtocolFamily.INET)
                : ServerSocketChannel.open();
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            return socket.bind(new InetSocketAddress(local, port), BACKLOG);
        } catch (IOException e) {
            socket.close();
            throw e;
        } catch (UnsupportedAddressTypeException e) {
            socket.close();
            throw new IOException("this machine has no IPv6; give an IPv4 address", e);
        }
    }
}
