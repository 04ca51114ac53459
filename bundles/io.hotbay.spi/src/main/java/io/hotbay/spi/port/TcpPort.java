package io.hotbay.spi.port;

import io.hotbay.spi.setting.ConfigurationException;
import java.util.List;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** The service that listens for TCP connections. Any thread may call it. */
@ConsumerType
public interface TcpPort {
    /** A socket that is listening. */
    @ConsumerType
    interface Listening {
        /** Stops listening and frees the port. Connections stay open. */
        void close();

        /** Returns what its user should put right, such as a certificate that has expired. */
        default List<String> warnings() {
            return List.of();
        }
    }

    /** Hears of the connections that the port itself refuses or ends. It is called on the port's thread. */
    @ProviderType
    interface Refusals {
        /** Takes one, with the name of its counter, such as {@code refused.tls.expired}. */
        void note(String peer, String counter, String reason);
    }

    /**
     * Listens on an address.
     *
     * @param accept called on the port's thread for each connection, before any of its data
     * @throws ConfigurationException that names the cause and, but for the choice of another port, the remedy
     */
    Listening listen(String address, int port, Function<Connection, Connection.Receiver> accept);

    /**
     * Listens as {@link #listen} does, with TLS and client certificates (IEC 62351-3). A connection is accepted once its
     * handshake is done, and carries plain text.
     *
     * @throws ConfigurationException caused by an {@link javax.net.ssl.SSLException} if the certificates do not serve
     */
    default Listening listenWithTls(
            String address, int port, Function<Connection, Connection.Receiver> accept, Refusals refusals) {
        throw new ConfigurationException("this TCP port has no TLS");
    }
}
