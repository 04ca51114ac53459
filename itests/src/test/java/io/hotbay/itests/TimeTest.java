package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.Daemon;
import io.hotbay.itests.lab.GooseSequence;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Veth;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.ClientConnectionBuilder;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.ie.IeTime56;
import org.openmuc.j60870.ie.InformationElement;
import org.openmuc.openiec61850.BdaTimestamp;
import org.openmuc.openiec61850.Fc;

/** The clock against real chronyd and ptp4l, none of which may touch the machine's. */
class TimeTest {
    private static final String POINT = "Q1CTRL/GGIO1.Ind1";
    private static final int NTP_PORT = 11123;

    private final Bench bench = new Bench();
    private final BlockingQueue<ASdu> over104 = new LinkedBlockingQueue<>();

    @TempDir
    Path folder;

    private Hotbay device;
    private MmsClient client;
    private boolean on;

    @AfterEach
    void stop() throws Exception {
        bench.close();
    }

    private void start(String options) throws Exception {
        String always = " --set io.hotbay.time.holdOverSeconds=2 --set io.hotbay.time.hostPollMs=300";
        String line = "run " + Hotbay.BAY + " --simulate --mms-port " + Hotbay.MMS_PORT + " " + options + always;
        device = bench.add(Hotbay.startThrough(Daemon.LAUNCHER, folder.resolve("home"), (Object[]) line.split(" ")));
        client = bench.add(new MmsClient(Hotbay.MMS_PORT + 1));
    }

    private Daemon server() throws IOException {
        return bench.add(Daemon.chrony(
                folder,
                "port " + NTP_PORT,
                "bindaddress 127.0.0.1",
                "allow 127.0.0.1",
                "local stratum 2",
                "cmdport 0"));
    }

    private JsonObject awaitState(String state) {
        return Await.until(
                () -> JsonParser.parseString(device.console("time:status", "--json"))
                        .getAsJsonObject(),
                status -> status.get("state").getAsString().equals(state));
    }

    private BdaTimestamp stampOfAChange() throws Exception {
        on = !on;
        device.console("ied:set", POINT + ".stVal", on);
        return (BdaTimestamp) client.read(POINT + ".t", Fc.ST);
    }

    private InformationElement[] nextOver104(ASduType type) throws InterruptedException {
        while (true) {
            ASdu asdu = over104.poll(Await.LIMIT.toSeconds(), TimeUnit.SECONDS);
            assertThat(asdu).as("%s", type).isNotNull();
            if (asdu.getTypeIdentification() == type) {
                return asdu.getInformationObjects()[0].getInformationElements()[0];
            }
        }
    }

    private boolean nextEventHasInvalidTime() throws InterruptedException {
        return ((IeTime56) nextOver104(ASduType.M_SP_TB_1)[1]).isInvalid();
    }

    private Connection master() throws Exception {
        Connection master = bench.add(new ClientConnectionBuilder(InetAddress.getLoopbackAddress())
                .setPort(2404)
                .build());
        master.startDataTransfer(
                new ConnectionEventListener() {
                    @Override
                    public void newASdu(ASdu asdu) {
                        over104.add(asdu);
                    }

                    @Override
                    public void connectionClosed(IOException cause) {}

                    @Override
                    public void dataTransferStateChanged(boolean stopped) {}
                },
                (int) Await.LIMIT.toMillis());
        return master;
    }

    @Test
    void followsAnSntpServerThenReportsItsLossAndTakesTheMastersTime() throws Exception {
        Veth bus = bench.add(Veth.create("bus"));
        Capture capture = bench.add(new Capture(folder, bus.far()));
        start("--interface " + bus.near() + " --iec104-port 2404 --set io.hotbay.iec104.clockSync=true"
                + " --set io.hotbay.time.host=none --set io.hotbay.time.sntpPollSeconds=1 --set io.hotbay.time.sntp=127.0.0.1:"
                + NTP_PORT);
        Connection master = master();
        assertThat(stampOfAChange().getClockNotSynchronized()).isTrue();
        assertThat(nextEventHasInvalidTime()).isTrue();

        Daemon server = server();
        assertThat(awaitState("synchronised").get("source").getAsString()).isEqualTo("sntp 127.0.0.1:" + NTP_PORT);
        BdaTimestamp synchronised = stampOfAChange();
        assertThat(synchronised.getClockNotSynchronized()).isFalse();
        assertThat(synchronised.getTimeAccuracy()).isBetween(1, 24);
        assertThat(nextEventHasInvalidTime()).isFalse();

        Instant lastYear = Instant.now().minus(Duration.ofDays(300));
        master.synchronizeClocks(1, new IeTime56(lastYear.toEpochMilli()));
        nextOver104(ASduType.C_CS_NA_1);
        assertThat(device.counter("iec104", "ignored.clockSync")).isOne();

        server.close();
        awaitState("hold-over");
        awaitState("not synchronised");
        assertThat(device.console("time:status")).contains("not synchronised", "no answer");
        assertThat(stampOfAChange().getClockNotSynchronized()).isTrue();
        assertThat(nextEventHasInvalidTime()).isTrue();

        master.synchronizeClocks(1, new IeTime56(lastYear.toEpochMilli()));
        assertThat(awaitState("synchronised").get("source").getAsString()).isEqualTo("telecontrol master");
        assertThat(stampOfAChange().getDate().toInstant()).isBefore(lastYear.plus(Duration.ofDays(1)));
        assertThat(nextEventHasInvalidTime()).isFalse();
        assertThat(device.console("audit:list")).contains(lastYear.toString().substring(0, "2000-01".length()));
        int before = capture.frames("goose", "goose.stNum").size();
        Await.until(() -> capture.frames("goose", "goose.stNum").size(), now -> now > before + 2);
        assertThat(GooseSequence.assertUnbroken(capture))
                .as("across a step back")
                .hasSize(2);
        assertThat(device.console("ied:inputs")).doesNotContain("expired");
    }

    @Test
    void readsTheStateOfTheHostsChrony() throws Exception {
        Daemon server = server();
        bench.add(Daemon.chrony(
                folder,
                "port 0",
                "cmdport 11323",
                "server 127.0.0.1 port " + NTP_PORT + " minpoll -2 maxpoll -2 iburst"));
        start("--framework equinox --set io.hotbay.time.chronyPort=11323 --set io.hotbay.time.ptpSocket="
                + folder.resolve("none"));

        assertThat(awaitState("synchronised").get("source").getAsString()).isEqualTo("chrony 127.0.0.1");
        assertThat(stampOfAChange().getLeapSecondsKnown()).isTrue();
        server.close();
        awaitState("not synchronised");
        assertThat(device.console("time:status")).contains("chronyd has no source that answers");
    }

    @Test
    void readsTheStateOfPtp4l() throws Exception {
        Veth link = bench.add(Veth.create("ptp"));
        Daemon grandmaster = ptp4l(link.far(), "--free_running=1 --priority1=1 --clockClass=6 --clockAccuracy=0x21");
        ptp4l(link.near(), "-s --first_step_threshold=0 --pi_proportional_const=0.7 --pi_integral_const=0.3");
        start("--set io.hotbay.time.host=ptp --set io.hotbay.time.ptpSocket=" + folder.resolve(link.near()));

        JsonObject status = awaitState("synchronised");
        assertThat(status.get("source").getAsString()).matches("ptp \\p{XDigit}{6}\\.fffe\\.\\p{XDigit}{6}");
        assertThat(status.get("traceable").getAsBoolean()).isTrue();

        // Its time stays UTC, so it now seems 37 s off. The follower's software stamps still fit the host's clock.
        bench.add(new Daemon(
                folder,
                "pmc",
                "-u",
                "-b0",
                "-s" + folder.resolve(link.far()),
                "-i" + folder.resolve("pmc"),
                "SET GRANDMASTER_SETTINGS_NP clockClass 6 clockAccuracy 0x21 offsetScaledLogVariance 0xffff"
                        + " currentUtcOffset 37 leap61 0 leap59 0 currentUtcOffsetValid 1 ptpTimescale 1"
                        + " timeTraceable 1 frequencyTraceable 1 timeSource 0x20"));
        Await.until(() -> device.console("time:status"), text -> text.matches("(?s).*may be 3[67]\\d{3} ms off.*"));
        grandmaster.close();
        Await.until(() -> device.console("time:status"), text -> text.contains("ptp4l follows no grandmaster"));
        awaitState("not synchronised");
    }

    private Daemon ptp4l(String on, String options) throws IOException {
        String quick =
                " --logAnnounceInterval=-2 --logSyncInterval=-3 --logMinDelayReqInterval=-3 --tx_timestamp_timeout=1000 ";
        return bench.add(new Daemon(
                folder,
                ("ptp4l -2 -S -q -m -i " + on + " --uds_address=" + folder.resolve(on) + quick + options).split(" ")));
    }
}
