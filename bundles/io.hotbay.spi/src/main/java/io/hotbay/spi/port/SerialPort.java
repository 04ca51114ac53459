package io.hotbay.spi.port;

import org.osgi.annotation.versioning.ConsumerType;

/** The service that opens serial lines. Any thread may call it. */
@ConsumerType
public interface SerialPort {
    /**
     * Opens a line. If the device later goes away, the connection shows a fault and reopens it.
     *
     * @throws ConfigurationException that names the cause and the remedy
     */
    Connection open(SerialLine line, Connection.Receiver receiver);
}
