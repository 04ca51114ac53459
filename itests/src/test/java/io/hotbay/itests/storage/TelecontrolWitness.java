package io.hotbay.itests.storage;

import io.hotbay.itests.lab.MasterSockets;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ClientConnectionBuilder;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.ie.IeBinaryStateInformation;
import org.openmuc.j60870.ie.IeQuality;
import org.openmuc.j60870.ie.IeSinglePointWithQuality;
import org.openmuc.j60870.ie.InformationElement;
import org.openmuc.j60870.ie.InformationObject;

/** j60870 as a 104 master, of a station whose only points are a bitstring and the overflow point. */
final class TelecontrolWitness implements Witness, ConnectionEventListener {
    static final int PORT = 2404;

    private final List<Integer> numbers = new CopyOnWriteArrayList<>();
    private final Connection connection;
    private volatile boolean overflow;

    TelecontrolWitness() throws Exception {
        MasterSockets sockets = new MasterSockets();
        connection = new ClientConnectionBuilder(InetAddress.getLoopbackAddress())
                .setSocketFactory(sockets)
                .setPort(PORT)
                .build();
        connection.startDataTransfer(this);
        sockets.readOn();
    }

    @Override
    public void newASdu(ASdu asdu) {
        for (InformationObject object : asdu.getInformationObjects()) {
            InformationElement[] elements = object.getInformationElements()[0];
            if (elements[0] instanceof IeSinglePointWithQuality point) {
                overflow = overflow || point.isOn();
            } else if (elements[0] instanceof IeBinaryStateInformation bits && !((IeQuality) elements[1]).isInvalid()) {
                // The library takes the first octet for the highest.
                numbers.add(Integer.reverseBytes(bits.getValue()));
            }
        }
    }

    @Override
    public List<Integer> numbers() {
        return List.copyOf(numbers);
    }

    @Override
    public boolean sawOverflow() {
        return overflow;
    }

    @Override
    public void connectionClosed(IOException cause) {
        // The device has been killed.
    }

    @Override
    public void dataTransferStateChanged(boolean stopped) {}

    @Override
    public void close() {
        connection.close();
    }
}
