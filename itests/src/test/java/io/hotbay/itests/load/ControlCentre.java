package io.hotbay.itests.load;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.MasterSockets;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ClientConnectionBuilder;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.ie.IeDoublePointWithQuality;
import org.openmuc.j60870.ie.IeSingleCommand;

/** j60870 as a 104 master. It closes the connection by itself on any break in the sequence numbers. */
final class ControlCentre implements ConnectionEventListener, AutoCloseable {
    private final Connection connection;
    private final List<Boolean> positions = new CopyOnWriteArrayList<>();
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    ControlCentre(InetAddress address, int port) throws Exception {
        MasterSockets sockets = new MasterSockets();
        connection = new ClientConnectionBuilder(address)
                .setSocketFactory(sockets)
                .setPort(port)
                .build();
        connection.startDataTransfer(this);
        sockets.readOn();
    }

    /** Returns whether each double-point event so far said on. */
    List<Boolean> positions() {
        return List.copyOf(positions);
    }

    void command(int address, boolean value) throws IOException {
        connection.singleCommand(1, CauseOfTransmission.ACTIVATION, address, new IeSingleCommand(value, 0, false));
    }

    /** Waits for the next answer to a command, and returns its cause. */
    String answer() throws InterruptedException {
        return answers.poll(Await.LIMIT.toSeconds(), TimeUnit.SECONDS);
    }

    @Override
    public void newASdu(ASdu asdu) {
        if (asdu.getTypeIdentification().getId() == 31) {
            Arrays.stream(asdu.getInformationObjects())
                    .map(object -> (IeDoublePointWithQuality) object.getInformationElements()[0][0])
                    .forEach(point -> positions.add(
                            point.getDoublePointInformation() == IeDoublePointWithQuality.DoublePointInformation.ON));
        } else if (asdu.getTypeIdentification().getId() == 45) {
            answers.add(asdu.getCauseOfTransmission() + (asdu.isNegativeConfirm() ? " negative" : ""));
        }
    }

    @Override
    public void connectionClosed(IOException cause) {
        answers.add("closed: " + cause);
    }

    @Override
    public void dataTransferStateChanged(boolean stopped) {}

    @Override
    public void close() {
        connection.close();
    }
}
