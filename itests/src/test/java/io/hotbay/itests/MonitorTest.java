package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.TestBay;
import io.hotbay.itests.lab.Veth;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTest {
    private static final List<String> STREAMS = List.of("P1PROT/LLN0$GO$Trip", "Q1CTRL/LLN0$GO$Position");

    @TempDir
    Path folder;

    private static JsonObject parse(String json) {
        return JsonParser.parseString(json).getAsJsonObject();
    }

    private static List<String> column(JsonObject summary, String table, String column) {
        return summary.getAsJsonArray(table).asList().stream()
                .map(row -> row.getAsJsonObject().get(column).getAsString())
                .toList();
    }

    private static Path capture(Hotbay device, int frames) {
        JsonObject result = parse(device.console("monitor:capture", "--frames", frames, "--seconds", 90, "--json"));
        assertThat(result.get("frames").getAsInt()).isEqualTo(frames);
        return Path.of(result.get("file").getAsString());
    }

    private static List<String> ports(Path file) {
        return Shell.output(
                        "tshark",
                        "-n",
                        "-r",
                        file.toString(),
                        "-Y",
                        "goose && !_ws.malformed",
                        "-T",
                        "fields",
                        "-e",
                        "frame.interface_name",
                        "-e",
                        "frame.packet_flags_direction")
                .lines()
                .toList();
    }

    @Test
    void watchesAndRecordsADeviceWithoutAnInterfaceAndOverhearsItsClient() throws Exception {
        Path file;
        try (Hotbay device = TestBay.start(folder.resolve("home"), "--set", "io.hotbay.monitor.enabled=true")) {
            Await.until(
                    () -> column(parse(device.console("monitor:summary", "--json")), "goose", "reference"),
                    heard -> heard.containsAll(STREAMS));
            device.console("monitor:off");
            assertThat(device.tryConsole("monitor:warnings").err()).contains("monitor:on");
            file = capture(device, 2);
            assertThat(ports(file)).containsExactly("internal\t0x00000002", "internal\t0x00000002");
            JsonObject overheard = overhearACommand();
            assertThat(column(overheard, "mmsWrites", "reference")).containsExactly("Q1CTRL/GGIO1$CO$SPCSO1$Oper");
            assertThat(column(overheard, "mmsWrites", "result")).containsExactly("done");
            assertThat(column(overheard, "mmsClients", "server")).containsExactly("127.0.0.1:10103");
        }
        // The cut takes the closing statistics and the end of the second frame.
        byte[] whole = Files.readAllBytes(file);
        Path cut = Files.write(folder.resolve("cut.pcapng"), Arrays.copyOf(whole, whole.length - 120));
        Shell.Result read = Hotbay.run("monitor", "--read", cut, "--scl", Hotbay.BAY, "--json");
        assertThat(read.status()).as(read.err()).isZero();
        assertThat(read.err()).contains("cut off after frame 1");
        assertThat(parse(read.out()).getAsJsonObject("protocols").get("goose").getAsInt())
                .isOne();
        assertThat(column(parse(read.out()), "warnings", "kind")).containsExactly("incompleteCapture");
    }

    private JsonObject overhearACommand() throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process monitor = new ProcessBuilder(Hotbay.PROGRAM, "monitor", "--interface", "lo", "--json")
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            Await.until(() -> Files.readString(err), text -> text.contains("listening on lo"));
            try (MmsClient client = new MmsClient(Hotbay.MMS_PORT + 1)) {
                client.operate("Q1CTRL/GGIO1.SPCSO1", true);
            }
        } finally {
            monitor.destroy();
        }
        assertThat(monitor.waitFor()).as(Files.readString(err)).isZero();
        return parse(Files.readString(out));
    }

    @Test
    void recordsWhatIsSentAndReceivedOnBothLans() throws Exception {
        try (Veth a = Veth.create("mona");
                Veth b = Veth.create("monb");
                Hotbay relay = startOn("P1", a.near(), b.near(), Hotbay.MMS_PORT);
                Hotbay bay = startOn("Q1", a.far(), b.far(), Hotbay.MMS_PORT + 1)) {
            bay.console("monitor:on");
            Await.until(
                    () -> ports(capture(relay, 16)),
                    seen -> seen.containsAll(List.of(
                            "mona0\t0x00000001", "mona0\t0x00000002", "monb0\t0x00000001", "monb0\t0x00000002")));
            JsonObject summary = parse(bay.console("monitor:summary", "--json"));
            assertThat(column(summary, "redundancy", "framesB")).hasSize(2).doesNotContain("0");
            assertThat(column(summary, "goose", "reference")).containsExactlyInAnyOrderElementsOf(STREAMS);
        }
    }

    private Hotbay startOn(String ied, String lanA, String lanB, int port) throws Exception {
        return Hotbay.start(
                folder.resolve(ied), "run", Hotbay.BAY, "--ied", ied, "--prp", lanA + ',' + lanB, "--mms-port", port);
    }

    @Test
    void namesTheCauseOfAMistake() {
        assertThat(Hotbay.run("monitor").status()).isEqualTo(2);
        assertThat(Hotbay.run("monitor", "--read", Hotbay.BAY))
                .isEqualTo(new Shell.Result(1, "", "hotbay: " + Hotbay.BAY + " is neither a pcap nor a pcapng file\n"));
        assertThat(Hotbay.run("monitor", "--interface", "absent0").err()).contains("no network interface 'absent0'");
    }
}
