package io.hotbay.spi.port;

import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that listens for TCP connections. Any thread may call it. */
@ConsumerType
public interface TcpPort {
    /** A socket that is listening. */
    @ConsumerType
    interface Listening {
        /** Stops listening and frees the port. Connections stay open. */
        void close();
    }

    /**
     * Listens on an address.
     *
     * @param accept called on the port's thread for each connection, before any of its data
     * @throws ConfigurationException that names the cause and, but for the choice of another port, the remedy
     */
    Listening listen(String address, int port, Function<Connection, Connection.Receiver> accept);
}
