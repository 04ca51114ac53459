package io.hotbay.itests.lab;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.openmuc.openiec61850.Brcb;
import org.openmuc.openiec61850.ClientAssociation;
import org.openmuc.openiec61850.ClientEventListener;
import org.openmuc.openiec61850.ClientSap;
import org.openmuc.openiec61850.Report;
import org.openmuc.openiec61850.ServerModel;
import org.openmuc.openiec61850.ServiceError;
import org.openmuc.openiec61850.Urcb;

/** One association of the openiec61850 client that collects its reports. */
public final class ReportClient implements AutoCloseable, ClientEventListener {
    private final Queue<Report> reports = new ConcurrentLinkedQueue<>();
    private final ClientAssociation association;
    private final ServerModel model;

    /** Connects from a loopback address. */
    public ReportClient(int port, String from) throws IOException, ServiceError {
        ClientSap sap = new ClientSap();
        sap.setResponseTimeout((int) Await.LIMIT.toMillis());
        association = sap.associate(InetAddress.getLoopbackAddress(), port, null, InetAddress.getByName(from), 0, this);
        model = association.retrieveModel();
    }

    public ClientAssociation association() {
        return association;
    }

    public ServerModel model() {
        return model;
    }

    public Brcb buffered(String reference) throws IOException, ServiceError {
        Brcb block = model.getBrcb(reference);
        association.getRcbValues(block);
        return block;
    }

    public Urcb unbuffered(String reference) throws IOException, ServiceError {
        Urcb block = model.getUrcb(reference);
        association.getRcbValues(block);
        return block;
    }

    /** Waits for this many reports, and takes all that have come. The library hands each over on a thread of its own. */
    public List<Report> take(int count) {
        Await.until(reports::size, size -> size >= count);
        return Stream.generate(reports::poll)
                .takeWhile(Objects::nonNull)
                .sorted(Comparator.comparing(Report::getSqNum))
                .toList();
    }

    @Override
    public void newReport(Report report) {
        reports.add(report);
    }

    @Override
    public void associationClosed(IOException cause) {
        // The next request fails with it.
    }

    @Override
    public void close() {
        association.close();
    }
}
