package io.hotbay.itests.lab;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openmuc.openiec61850.BasicDataAttribute;
import org.openmuc.openiec61850.BdaBoolean;
import org.openmuc.openiec61850.BdaDoubleBitPos;
import org.openmuc.openiec61850.ClientAssociation;
import org.openmuc.openiec61850.ClientEventListener;
import org.openmuc.openiec61850.ClientSap;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.FcModelNode;
import org.openmuc.openiec61850.Report;
import org.openmuc.openiec61850.ServerModel;
import org.openmuc.openiec61850.ServiceError;

/** One association of the openiec61850 client, with the model that it has retrieved. */
public final class MmsClient implements AutoCloseable {
    private final ClientAssociation association;
    private final ServerModel model;

    private final List<Report> reports = new CopyOnWriteArrayList<>();

    public MmsClient(int port) throws IOException, ServiceError {
        this(InetAddress.getLoopbackAddress(), port);
    }

    public MmsClient(InetAddress address, int port) throws IOException, ServiceError {
        this(new ClientSap(), address, port, null);
    }

    public MmsClient(ClientSap sap, InetAddress address, int port, String password) throws IOException, ServiceError {
        sap.setResponseTimeout((int) Await.LIMIT.toMillis());
        association = sap.associate(address, port, password, new ClientEventListener() {
            @Override
            public void newReport(Report report) {
                reports.add(report);
            }

            @Override
            public void associationClosed(IOException cause) {
                // The next request fails with it.
            }
        });
        model = association.retrieveModel();
    }

    /** Returns the reports that have come so far. */
    public List<Report> reports() {
        return List.copyOf(reports);
    }

    public ClientAssociation association() {
        return association;
    }

    /** Reads every value, and returns the attributes outside the control blocks, each once. */
    public long readAll() throws IOException, ServiceError {
        association.getAllDataValues();
        return model.getBasicDataAttributes().stream()
                .filter(each -> !Set.of(Fc.RP, Fc.BR, Fc.SE).contains(each.getFc())
                        && !each.getReference().toString().contains(".SGCB."))
                .count();
    }

    public FcModelNode node(String reference, Fc fc) {
        return (FcModelNode) Objects.requireNonNull(model.findModelNode(reference, fc), reference);
    }

    public BasicDataAttribute read(String reference, Fc fc) throws IOException, ServiceError {
        FcModelNode node = node(reference, fc);
        association.getDataValues(node);
        return (BasicDataAttribute) node;
    }

    public boolean readBoolean(String reference) throws IOException, ServiceError {
        return ((BdaBoolean) read(reference, Fc.ST)).getValue();
    }

    public String readPosition(String reference) throws IOException, ServiceError {
        return ((BdaDoubleBitPos) read(reference, Fc.ST)).getDoubleBitPos().name();
    }

    /** Operates a control with direct security. */
    public void operate(String reference, boolean value) throws IOException, ServiceError {
        ((BdaBoolean) node(reference + ".Oper.ctlVal", Fc.CO)).setValue(value);
        association.operate(node(reference, Fc.CO));
    }

    @Override
    public void close() {
        association.close();
    }
}
