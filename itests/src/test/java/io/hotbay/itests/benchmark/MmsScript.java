package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openmuc.openiec61850.BdaBoolean;
import org.openmuc.openiec61850.ClientAssociation;
import org.openmuc.openiec61850.ClientEventListener;
import org.openmuc.openiec61850.ClientSap;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.Report;
import org.openmuc.openiec61850.ServerModel;

/**
 * What openiec61850's client said to one server, to be said again. That client costs more than a server does; played
 * back, its requests measure the server.
 *
 * @param read a read of the model's first boolean status
 */
record MmsScript(List<Tpkt.Exchange> association, List<Tpkt.Exchange> discovery, List<Tpkt.Exchange> read) {
    static MmsScript record(InetSocketAddress server) throws Exception {
        List<Tpkt.Exchange> said = new CopyOnWriteArrayList<>();
        try (ServerSocket relay = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Tpkt upstream = new Tpkt(server)) {
            Session.soon(() -> {
                try (Tpkt client = new Tpkt(relay.accept())) {
                    while (true) {
                        byte[] request = client.next();
                        upstream.send(request);
                        byte[] answer = upstream.next();
                        said.add(new Tpkt.Exchange(request, answer.length));
                        client.send(answer);
                    }
                }
            });
            ClientAssociation client = associate(Session.loopback(relay.getLocalPort()));
            try {
                int associated = said.size();
                ServerModel model = client.retrieveModel();
                int discovered = said.size();
                client.getDataValues(model.getBasicDataAttributes().stream()
                        .filter(attribute -> attribute instanceof BdaBoolean && attribute.getFc() == Fc.ST)
                        .findFirst()
                        .orElseThrow(() -> new IOException("the model has no boolean status to read")));
                List<Tpkt.Exchange> all = List.copyOf(said);
                return new MmsScript(
                        all.subList(0, associated),
                        all.subList(associated, discovered),
                        all.subList(discovered, discovered + 1));
            } finally {
                client.close();
            }
        }
    }

    private static ClientAssociation associate(InetSocketAddress server) throws IOException {
        ClientSap sap = new ClientSap();
        sap.setResponseTimeout((int) Await.LIMIT.toMillis());
        return sap.associate(server.getAddress(), server.getPort(), null, new ClientEventListener() {
            @Override
            public void newReport(Report report) {
                // It enables none.
            }

            @Override
            public void associationClosed(IOException cause) {
                // The next request fails with it.
            }
        });
    }

    Tpkt connect(InetSocketAddress server) throws IOException {
        Tpkt connection = new Tpkt(server);
        connection.play(association);
        return connection;
    }
}
