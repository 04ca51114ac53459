package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MasterSockets;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.testing.Authority;
import io.hotbay.testing.Authority.Holder;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ClientConnectionBuilder;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.ie.IeQualifierOfInterrogation;
import org.openmuc.j60870.ie.IeTime56;
import org.openmuc.openiec61850.ClientSap;
import org.openmuc.openiec61850.ServiceError;
import org.openmuc.openiec61850.Urcb;

/** openiec61850 through the JDK's TLS 1.3, and j60870 through socat's TLS 1.2, while keys are renewed every second. */
class TlsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int MMS = 3782;
    private static final int IEC104 = 19_998;
    private static final String TRIP = "P1PROT/PTRC1.Tr.general";

    @TempDir
    static Path folder;

    private static Authority authority;
    private static Holder scada;
    private static Holder historian;
    private static Hotbay device;

    @BeforeAll
    static void start() throws Exception {
        Path home = folder.resolve("home");
        authority = new Authority(folder, "utility");
        authority.equip(home, authority.issue("device", "server"));
        scada = authority.issue("scada", "client");
        historian = authority.issue("historian", "client");
        Files.writeString(home.resolve("settings.properties"), """
                io.hotbay.mms.port=0
                io.hotbay.mms.tlsPort=3782
                io.hotbay.mms.password=sesame
                io.hotbay.mms.readOnly=cn:historian
                io.hotbay.iec104.tlsPort=19998
                io.hotbay.iec104.readOnly=all,!cn:scada
                io.hotbay.tls.renewSeconds=1
                io.hotbay.tls.handshakeSeconds=60
                io.hotbay.swap.probationMs=1200
                io.hotbay.tls.crl=""" + authority.revoke());
        device = Hotbay.start(home, "run", Hotbay.BAY, "--simulate");
    }

    @AfterAll
    static void stop() throws Exception {
        device.close();
    }

    private static MmsClient associate(Holder holder, int port, String password) throws Exception {
        return new MmsClient(new ClientSap(authority.client(holder).getSocketFactory()), LOOPBACK, port, password);
    }

    @Test
    void anAssociationNeedsCertificateAndPasswordAndOutlivesASwap() throws Exception {
        assertThatThrownBy(() -> new Socket(LOOPBACK, 102).close()).isInstanceOf(ConnectException.class);
        assertThatThrownBy(() -> new MmsClient(MMS)).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> associate(scada, MMS, "guess")).isInstanceOf(IOException.class);
        try (MmsClient client = associate(scada, MMS + 1, "sesame")) {
            device.console("hotbay:swap", Jars.version(folder, "io.hotbay.mms", "2.0.0"));

            client.operate("Q1CTRL/GGIO1.SPCSO1", true);
            assertThat(client.readAll()).isPositive();
        }
        assertThat(device.counter("mms", "refused.tls.notTls")).isOne();
        assertThat(device.counter("mms", "refused.wrongPassword")).isOne();
    }

    @Test
    void aReadOnlyClientTakesReportsAndCannotOperate() throws Exception {
        try (MmsClient client = associate(historian, MMS + 1, "sesame")) {
            assertThatThrownBy(() -> client.operate("Q1CTRL/GGIO1.SPCSO1", true))
                    .isInstanceOf(ServiceError.class);
            assertThat(device.counter("mms", "refused.readOnly")).isOne();
            assertThat(device.console("mms:clients")).contains("historian", "read-only");
        }
        try (MmsClient client = associate(historian, MMS, "sesame")) {
            Urcb block =
                    client.association().retrieveModel().getUrcbs().iterator().next();
            client.association().enableReporting(block);
            client.association().startGi(block);
            Await.until(client::reports, reports -> !reports.isEmpty());
        }
    }

    @Test
    void aRevokedClientIsCutOffAndTheLogSaysWhy() throws Exception {
        Holder laptop = authority.issue("laptop", "client");
        try (MmsClient client = associate(laptop, MMS, "sesame")) {
            authority.revoke(laptop);

            Await.until(() -> device.counter("mms", "closed.tls.revoked"), count -> count == 1);
            assertThatThrownBy(() -> client.readBoolean(TRIP)).isInstanceOf(IOException.class);
        }
        Await.until(
                () -> Files.readString(device.home().resolve("logs/hotbay.log")),
                log -> log.contains("is refused: the certificate of CN=laptop is revoked"));
    }

    @Test
    void aReadOnlyMasterIsServedAcrossASwapAndCannotSetTheClock() throws Exception {
        String far = "OPENSSL:127.0.0.1:%d,cert=%s,key=%s,cafile=%s,commonname=device,max-version=TLS1.2"
                .formatted(IEC104, historian.certificate(), historian.key(), authority.certificate());
        Process tunnel =
                new ProcessBuilder("socat", "-d", "-d", "TCP4-LISTEN:12404,bind=127.0.0.1,reuseaddr", far).start();
        List<ASdu> heard = new CopyOnWriteArrayList<>();
        try {
            tunnel.errorReader()
                    .lines()
                    .filter(line -> line.contains("listening on"))
                    .findFirst()
                    .orElseThrow();
            MasterSockets sockets = new MasterSockets();
            Connection master = new ClientConnectionBuilder(LOOPBACK)
                    .setSocketFactory(sockets)
                    .setPort(12_404)
                    .build();
            master.startDataTransfer(new ConnectionEventListener() {
                @Override
                public void newASdu(ASdu asdu) {
                    heard.add(asdu);
                }

                @Override
                public void dataTransferStateChanged(boolean stopped) {
                    // It stays started.
                }

                @Override
                public void connectionClosed(IOException cause) {
                    // What the test waits for then does not come.
                }
            });
            sockets.readOn();
            device.console("hotbay:swap", Jars.version(folder, "io.hotbay.iec104", "2.0.0"));

            master.synchronizeClocks(1, new IeTime56(0));
            master.interrogation(1, CauseOfTransmission.ACTIVATION, new IeQualifierOfInterrogation(20));
            Await.until(
                    () -> heard.stream().map(ASdu::getCauseOfTransmission).toList(),
                    causes -> causes.contains(CauseOfTransmission.ACTIVATION_TERMINATION));

            assertThat(heard)
                    .filteredOn(asdu -> asdu.getTypeIdentification() == ASduType.C_CS_NA_1)
                    .singleElement()
                    .matches(ASdu::isNegativeConfirm);
            assertThat(device.counter("iec104", "connections")).isOne();
            master.close();
        } finally {
            tunnel.destroy();
        }
    }
}
