package io.hotbay.host.device;

import io.hotbay.host.slot.Ports;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.port.SerialPort;
import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The ports that the port bundles have registered. */
record ServicePorts(BundleContext context) implements Ports {
    @Override
    public TcpPort tcp() {
        return service(TcpPort.class, "tcp");
    }

    @Override
    public SerialPort serial() {
        return service(SerialPort.class, "serial");
    }

    @Override
    public EthernetPort ethernet() {
        return service(EthernetPort.class, "ethernet");
    }

    @Override
    public <S> List<S> extensions(Class<S> type) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("there is no filter to be wrong", e);
        }
    }

    private <T> T service(Class<T> type, String name) {
        ServiceReference<T> reference = context.getServiceReference(type);
        T port = reference == null ? null : context.getService(reference);
        if (port == null) {
            throw new ConfigurationException("io.hotbay.port." + name
                    + " is not running, because nothing needed it at the start: restart with this setting");
        }
        return port;
    }
}
