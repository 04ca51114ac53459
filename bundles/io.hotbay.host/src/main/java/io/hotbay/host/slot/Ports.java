package io.hotbay.host.slot;

import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.port.SerialPort;
import io.hotbay.spi.port.TcpPort;
import java.util.List;

/** The port services. Each method throws {@link ConfigurationException} if its bundle is not running. */
public interface Ports {
    TcpPort tcp();

    SerialPort serial();

    EthernetPort ethernet();

    /** Returns the services of a type that other bundles have registered, the highest ranking first. */
    default <S> List<S> extensions(Class<S> type) {
        return List.of();
    }
}
