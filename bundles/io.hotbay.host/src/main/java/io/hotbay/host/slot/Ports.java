package io.hotbay.host.slot;

import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.port.SerialPort;
import io.hotbay.spi.port.TcpPort;

/** The port services. Each method throws {@link ConfigurationException} if its bundle is not running. */
public interface Ports {
    TcpPort tcp();

    SerialPort serial();

    EthernetPort ethernet();
}
