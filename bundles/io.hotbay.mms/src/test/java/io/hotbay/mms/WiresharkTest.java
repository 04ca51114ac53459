package io.hotbay.mms;

import static io.hotbay.mms.Capture.FAULTY;
import static io.hotbay.mms.Capture.FROM_SERVER;
import static io.hotbay.mms.Capture.tshark;
import static io.hotbay.mms.ScriptedClient.packets;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Outcome;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WiresharkTest {
    private final Scratch scratch = new Scratch(new MmsProtocol(), Fixtures.BAY, true);
    private final List<Capture> captures = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        scratch.start(Map.of("idleSeconds", "60"));
    }

    private Capture connect(int port) {
        captures.add(new Capture(scratch.connect(port)));
        return captures.get(captures.size() - 1);
    }

    @Test
    void everyKindOfMessageThatWeSendDecodesAsWhatItIs() throws IOException {
        Capture main = connect(Bench.Q1);
        ScriptedClient client = new ScriptedClient(main).associate(65_000);
        Conversation.services().forEach(client::ask);
        scratch.node(Bench.GGIO).singleControl("SPCSO3").onOperate(command -> Outcome.later(new CompletableFuture<>()));
        client.ask(Conversation.command("SPCSO3$Oper", Conversation.operate(true, 1)));
        scratch.advance(Duration.ofSeconds(11));
        client.take();
        client.send(Requests.hex("850109"));
        client.send(Requests.hex("8b00"));
        main.send(packets(Requests.release()));

        Capture idle = connect(Bench.Q2);
        new ScriptedClient(idle).associate(8000).ask(Requests.membersOf("Q2LD/LLN0$Odd"));
        scratch.advance(Duration.ofSeconds(60));
        idle.take();

        Capture refused = connect(Bench.Q1);
        refused.send(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        refused.send(packets(Requests.connect(Requests.initiate(10))));

        Path file = Capture.save(folder.resolve("mms.pcap"), captures);
        assertThat(tshark(file, FROM_SERVER + FAULTY, "frame.number", "_ws.expert.message"))
                .isEmpty();
        assertThat(String.join("\n", tshark(file, FROM_SERVER + "ses", "_ws.col.Info")))
                .contains(
                        "initiate-ResponsePDU",
                        "confirmed-ResponsePDU",
                        "confirmed-ErrorPDU",
                        "unconfirmed-PDU",
                        "rejectPDU",
                        "cancel-ErrorPDU",
                        "conclude-ResponsePDU",
                        "initiate-ErrorPDU",
                        "Release-Response",
                        "Abort");
        assertThat(tshark(file, FROM_SERVER + "mms.alternateAccess", "mms.index", "mms.component"))
                .containsExactly("2\tcVal,f");
    }

    @Test
    void theClientsOfARealCaptureAreAcceptedAndEachOfTheirRequestsIsUnderstood() throws IOException {
        Path real = Fixtures.corpus("captures/mms_libiec61850_sbo_reports.pcapng");
        Map<String, Capture> byStream = new HashMap<>();
        for (String line : tshark(real, "tcp.dstport == 102 && tcp.len > 0", "tcp.stream", "tcp.payload")) {
            String[] fields = line.split("\t");
            byStream.computeIfAbsent(fields[0], stream -> connect(Bench.Q1)).send(Requests.hex(fields[1]));
        }

        assertThat(scratch.counter("associations")).isPositive().isEqualTo(captures.size());
        assertEveryRequestIsAnswered();
    }

    @Test
    void theRequestsOfARealStationAreUnderstood() throws IOException {
        Path real = Fixtures.corpus("captures/mms_nr_station_a.pcap");
        Capture capture = connect(Bench.Q1);
        new ScriptedClient(capture).associate(65_000);
        for (String line : tshark(real, "tcp.dstport == 102 && cotp", "tcp.payload")) {
            capture.send(Requests.hex(line));
        }

        assertEveryRequestIsAnswered();
    }

    @Test
    void theReportBlocksThatARealStationEnablesAreEnabled() throws IOException {
        Path real = Fixtures.corpus("captures/mms_nr_station_a.pcap");
        List<String> segments = tshark(real, "tcp.dstport == 102 && cotp", "tcp.payload");
        String text = new String(Requests.hex(String.join("", segments)), StandardCharsets.ISO_8859_1);
        List<String> blocks = Pattern.compile("(?s)\\x1a.(\\w+)\\x1a.(LLN0\\$(BR|RP)\\$\\w+\\$RptEna)")
                .matcher(text)
                .results()
                .map(name -> name.group(1) + '\t' + name.group(2))
                .distinct()
                .toList();
        Scratch station = new Scratch(new MmsProtocol(), Fixtures.withBlocks(blocks), true);
        station.start(Map.of());
        Rehearsal.Peer peer = station.connect(Bench.Q1);
        ScriptedClient client = new ScriptedClient(peer).associate(65_000);
        segments.forEach(segment -> peer.send(Requests.hex(segment)));

        assertThat(client.take().stream().map(Bench::hex).filter(pdu -> pdu.endsWith(Bench.WRITTEN)))
                .hasSizeGreaterThanOrEqualTo(342);
        assertThat(station.describe("associations").get(0).get("reports").split(" "))
                .hasSizeGreaterThan(10)
                .containsAll(blocks.stream()
                        .map(block -> block.replace('\t', '/').replace("$RptEna", ""))
                        .toList());
    }

    @Test
    void segmentedReportsAndDataSetServicesDecode() throws IOException {
        Capture capture = connect(Bench.Q1);
        ScriptedClient client = new ScriptedClient(capture).associate(200);
        String block = "Q1CTRL/LLN0$BR$Events01$";
        String member = Bench.GGIO + "$ST$Ind1";
        client.ask(Requests.define("Q1CTRL/LLN0$New", member, member, member));
        client.ask(Requests.define("Q1CTRL/LLN0$New", member));
        client.ask(Requests.write(Requests.variables(block + "DatSet"), Requests.text(0x8a, "Q1CTRL/LLN0$New")));
        client.ask(Requests.write(Requests.variables(block + "OptFlds"), Requests.hex(ReportBench.ALL_OPTIONS)));
        client.ask(Requests.write(Requests.variables(block + "RptEna"), Requests.hex(ReportBench.ON)));
        client.ask(Requests.write(Requests.variables(block + "GI"), Requests.hex(ReportBench.ON)));
        client.ask(Requests.delete("Q1CTRL/LLN0$New"));

        Path file = Capture.save(folder.resolve("reports.pcap"), captures);
        assertThat(tshark(file, Capture.FAULTY, "_ws.expert.message")).isEmpty();
        assertThat(tshark(file, "mms.informationReport_element", "mms.unsigned"))
                .as("SqNum, ConfRev and SubSqNum")
                .containsExactly("0,2,0", "0,2,1");
        assertThat(tshark(file, "mms.numberMatched", "mms.numberMatched", "mms.numberDeleted"))
                .containsExactly("1\t0");
    }

    private void assertEveryRequestIsAnswered() throws IOException {
        Path file = Capture.save(folder.resolve("replay.pcap"), captures);

        assertThat(tshark(file, FROM_SERVER + "(mms.rejectPDU_element || " + FAULTY + ")", "frame.number"))
                .isEmpty();
        assertThat(tshark(file, "mms.confirmed_ResponsePDU_element || mms.confirmed_ErrorPDU_element", "frame.number"))
                .hasSizeGreaterThan(100)
                .hasSize((int) scratch.counter("requests"));
        assertThat(captures).noneMatch(Capture::isClosed);
    }
}
