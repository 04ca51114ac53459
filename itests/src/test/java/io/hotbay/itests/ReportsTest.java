package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.ReportClient;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.TestBay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.openiec61850.BdaBoolean;
import org.openmuc.openiec61850.BdaReasonForInclusion;
import org.openmuc.openiec61850.Brcb;
import org.openmuc.openiec61850.ClientAssociation;
import org.openmuc.openiec61850.DataSet;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.FcModelNode;
import org.openmuc.openiec61850.Rcb;
import org.openmuc.openiec61850.Report;
import org.openmuc.openiec61850.ServiceError;
import org.openmuc.openiec61850.Urcb;

/** Reports, data sets and limits of the test bay, through sockets. It starts on Felix and restarts on Equinox. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReportsTest {
    private static final int P1 = Hotbay.MMS_PORT;
    private static final int Q1 = Hotbay.MMS_PORT + 1;
    private static final String HERE = "127.0.0.1";
    private static final String ELSEWHERE = "127.0.0.2";
    private static final String VANISHING = "127.0.0.77";
    private static final String EVENTS = "Q1CTRL/LLN0.Events01";
    private static final String MEASUREMENTS = "P1PROT/LLN0.Measurements01";
    private static final String INPUT = "Q1CTRL/GGIO1.Ind1.stVal";
    private static final String KEPT = "P1PROT/LLN0.Kept";

    @TempDir
    static Path folder;

    private static Capture capture;
    private static Hotbay device;
    private static ReportClient vanishing;
    private static boolean input;

    @BeforeAll
    static void start() throws Exception {
        capture = new Capture(folder, "lo");
        device = start("felix");
        // It takes the kernel half a minute to give this client up, so that runs beside the other tests.
        vanishing = new ReportClient(P1, VANISHING);
        Urcb block = vanishing.unbuffered("P1PROT/LLN0.Measurements02");
        vanishing.association().enableReporting(block);
        Shell.output("ip", "route", "add", "blackhole", VANISHING, "table", "local");
        device.console("ied:set", "P1PROT/MMXU1.Hz.mag.f", "20");
    }

    private static Hotbay start(String framework) throws IOException {
        return TestBay.start(
                folder.resolve("home"),
                "--framework",
                framework,
                "--set",
                "io.hotbay.swap.probationMs=300",
                "--set",
                "io.hotbay.mms.maxAssociations=32");
    }

    @AfterAll
    static void stop() throws Exception {
        capture.close();
        device.close();
        vanishing.close();
        Shell.output("ip", "route", "delete", "blackhole", VANISHING, "table", "local");
    }

    @Test
    @Order(1)
    void aBufferedBlockKeepsEventsForItsClientAndResumesAfterTheLastThatArrived() throws Exception {
        byte[] second;
        try (ReportClient client = new ReportClient(Q1, HERE)) {
            Brcb block = client.buffered(EVENTS);
            purge(client, block);
            List<Boolean> made = toggle(3);
            client.association().reserveBrcb(block, (short) 600);
            client.association().enableReporting(block);
            List<Report> reports = client.take(3);
            assertThat(reports).extracting(ReportsTest::state).isEqualTo(made);
            second = reports.get(1).getEntryId().getValue();
        }
        device.awaitValue(EVENTS + ".RptEna", "false");
        toggle(1);
        try (ReportClient other = new ReportClient(Q1, ELSEWHERE);
                ReportClient client = new ReportClient(Q1, HERE)) {
            assertThatThrownBy(() -> other.association().enableReporting(other.buffered(EVENTS)))
                    .isInstanceOf(ServiceError.class);
            Brcb block = client.buffered(EVENTS);
            block.getEntryId().setValue(new byte[] {1, 2, 3, 4, 5, 6, 7, 8});
            assertThatThrownBy(() -> client.association().setDataValues(block.getEntryId()))
                    .isInstanceOf(ServiceError.class);
            block.getEntryId().setValue(second);
            client.association().setDataValues(block.getEntryId());
            client.association().enableReporting(block);

            assertThat(client.take(2)).extracting(ReportsTest::state).containsExactly(!input, input);
            assertThat(device.console("mms:clients")).contains(ELSEWHERE, "Q1CTRL/LLN0$BR$Events01");
        }
    }

    @Test
    @Order(2)
    void anUnbufferedBlockReportsACreatedDataSetByInterrogationAndIntegrity() throws Exception {
        try (ReportClient client = new ReportClient(P1, HERE);
                ReportClient other = new ReportClient(P1, HERE)) {
            ClientAssociation association = client.association();
            DataSet kept = new DataSet(KEPT, List.of(node(client, "P1PROT/PTRC1.Tr", Fc.ST)));
            association.createDataSet(kept);
            Urcb block = client.unbuffered(MEASUREMENTS);
            association.reserveUrcb(block);
            block.getDatSet().setValue("P1PROT/LLN0$Kept");
            block.getTrgOps().setIntegrity(true);
            block.getIntgPd().setValue(200);
            assertThat(configure(client, block)).containsOnlyNulls();
            association.enableReporting(block);
            assertThat(client.take(1).get(0).getReasonCodes()).hasSize(1).allMatch(BdaReasonForInclusion::isIntegrity);
            association.startGi(block);
            Await.until(
                    () -> client.take(1),
                    reports -> reports.stream()
                            .anyMatch(each -> each.getReasonCodes().get(0).isGeneralInterrogation()));

            assertThat(configure(client, block)).doesNotContainNull();
            assertThatThrownBy(() -> other.association().reserveUrcb(other.unbuffered(MEASUREMENTS)))
                    .isInstanceOf(ServiceError.class);
            assertThatThrownBy(() -> association.createDataSet(kept)).isInstanceOf(ServiceError.class);
            assertThatThrownBy(() -> association.deleteDataSet(kept)).hasMessageContaining("number deleted");
        }
        device.awaitValue(MEASUREMENTS + ".Resv", "false");
    }

    @Test
    @Order(3)
    void aClientsOwnDataSetIsWrittenReadAndDeleted() throws Exception {
        try (ReportClient client = new ReportClient(Q1, HERE)) {
            FcModelNode status = node(client, INPUT, Fc.ST);
            DataSet own = new DataSet("@Own", List.of(status));
            client.association().createDataSet(own);

            assertThat(client.association().setDataSetValues(own)).hasSize(1).doesNotContainNull();
            ((BdaBoolean) status).setValue(!input);
            assertThat(client.association().getDataSetValues(own)).containsOnlyNulls();
            assertThat(((BdaBoolean) status).getValue()).isEqualTo(input);
            client.association().deleteDataSet(own);
        }
    }

    @Test
    @Order(4)
    void reportsRunOnThroughSwaps() throws Exception {
        swapUnderEvents("2.0.");
    }

    @Test
    @Order(5)
    void theThirtyThirdAssociationIsRefused() throws Exception {
        Await.until(() -> device.console("mms:clients"), table -> !table.contains("Q1 "));
        List<ReportClient> clients = new ArrayList<>();
        try {
            while (clients.size() < 32) {
                clients.add(new ReportClient(Q1, HERE));
            }
            assertThatThrownBy(() -> new ReportClient(Q1, HERE)).isInstanceOf(IOException.class);
            assertThat(device.counter("mms", "refused.tooManyAssociations")).isOne();
            assertThat(clients.get(0).buffered(EVENTS).getConfRev().getValue()).isOne();
        } finally {
            clients.forEach(ReportClient::close);
        }
    }

    @Test
    @Order(6)
    void aClientThatVanishesWithAReportOnItsWayLosesItsBlock() {
        device.awaitValue("P1PROT/LLN0.Measurements02.RptEna", "false");

        assertThat(device.console("mms:clients")).doesNotContain(VANISHING);
    }

    @Test
    @Order(7)
    void aPersistentDataSetIsThereAfterAKillAndReportsRunOnThroughSwapsOnEquinoxToo() throws Exception {
        device.kill();
        device = start("equinox");
        input = Boolean.parseBoolean(device.console("ied:get", INPUT));
        try (ReportClient client = new ReportClient(P1, HERE)) {
            DataSet kept = client.model().getDataSet(KEPT);
            assertThat(kept.getMember(0).getReference()).hasToString("P1PROT/PTRC1.Tr");
            client.association().deleteDataSet(kept);
        }
        swapUnderEvents("3.0.");
    }

    @Test
    @Order(8)
    void wiresharkFindsNothingMalformed() {
        assertThat(capture.await("mms.informationReport_element", "frame.number"))
                .hasSizeGreaterThan(10);
        capture.assertNothingMalformed();
    }

    private static void swapUnderEvents(String versionPrefix) throws Exception {
        List<Path> jars = List.of(
                Jars.version(folder, "io.hotbay.mms", versionPrefix + 1),
                Jars.version(folder, "io.hotbay.mms", versionPrefix + 2));
        try (ReportClient client = new ReportClient(Q1, HERE)) {
            Brcb block = client.buffered("Q1CTRL/LLN0.Events02");
            purge(client, block);
            client.association().enableReporting(block);
            CompletableFuture<Void> swaps =
                    CompletableFuture.runAsync(() -> jars.forEach(jar -> device.console("hotbay:swap", jar)));
            List<Boolean> made = new ArrayList<>();
            while (!swaps.isDone()) {
                made.addAll(toggle(1));
            }
            swaps.join();
            made.addAll(toggle(1));
            List<Report> reports = client.take(made.size());

            assertThat(reports).extracting(ReportsTest::state).isEqualTo(made);
            assertThat(reports)
                    .extracting(Report::getSqNum)
                    .isEqualTo(IntStream.range(0, made.size()).boxed().toList());
            assertThat(device.protocol("mms").toString()).contains(versionPrefix + 2);
        }
    }

    private static List<Boolean> toggle(int times) {
        List<Boolean> made = new ArrayList<>();
        while (made.size() < times) {
            input = !input;
            device.console("ied:set", INPUT, input);
            made.add(input);
        }
        return made;
    }

    private static void purge(ReportClient client, Brcb block) throws Exception {
        block.getPurgeBuf().setValue(true);
        client.association().setDataValues(block.getPurgeBuf());
    }

    /** Writes DatSet, TrgOps and IntgPd. */
    private static List<ServiceError> configure(ReportClient client, Rcb block) throws IOException {
        return client.association().setRcbValues(block, false, true, false, false, true, true, false, false);
    }

    private static FcModelNode node(ReportClient client, String reference, Fc fc) {
        return (FcModelNode) client.model().findModelNode(reference, fc);
    }

    private static boolean state(Report report) {
        return ((BdaBoolean) report.getValues().get(0).getChild("stVal")).getValue();
    }
}
