package io.hotbay.port.serial;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.port.SerialPort;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** The {@link SerialPort} service. It closes every line when it goes. Any thread may call it. */
@Component
public final class SerialLines implements SerialPort {
    private final List<SerialConnection> connections = new CopyOnWriteArrayList<>();

    @Override
    public Connection open(SerialLine line, Connection.Receiver receiver) {
        // A change of settings closes a line and opens its device again at once.
        connections.stream().filter(SerialConnection::isClosing).forEach(this::forget);
        SerialConnection connection = line.device().startsWith(TerminalServer.SCHEME)
                ? SerialConnection.openWhenThere(line.device(), TerminalServer.opener(line.device()), receiver)
                : SerialConnection.open(line.device(), () -> Terminal.open(line), receiver);
        connections.add(connection);
        return connection;
    }

    @Deactivate
    void deactivate() {
        connections.forEach(SerialConnection::close);
        connections.forEach(this::forget);
    }

    private void forget(SerialConnection connection) {
        connection.awaitClosed();
        connections.remove(connection);
    }
}
