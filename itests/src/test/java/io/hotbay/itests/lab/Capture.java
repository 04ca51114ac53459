package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A capture on one interface, read by tshark. */
public final class Capture implements AutoCloseable {
    private final Path file;
    private final Process process;
    /** dumpcap loses frames while it sets its filter, so those from before it was ready do not count. */
    private final String sinceReady;

    public Capture(Path folder, String interfaceName) throws IOException {
        this(folder, interfaceName, "len > 0");
    }

    /** Captures only the frames that match a capture filter. */
    public Capture(Path folder, String interfaceName, String filter) throws IOException {
        file = Files.createTempFile(folder, interfaceName, ".pcap");
        Path log = Files.createTempFile(folder, interfaceName, ".txt");
        // To standard output, which is flushed for each frame.
        process = new ProcessBuilder("dumpcap", "-q", "-P", "-B", "64", "-i", interfaceName, "-f", filter, "-w", "-")
                .redirectOutput(file.toFile())
                .redirectError(log.toFile())
                .start();
        Await.until(() -> Files.readString(log), text -> text.contains("File: "));
        Instant ready = Instant.now();
        sinceReady = String.format(Locale.ROOT, "frame.time_epoch >= %d.%09d", ready.getEpochSecond(), ready.getNano());
    }

    /** Returns the given fields of each frame so far that matches a display filter. */
    public List<List<String>> frames(String filter, String... fields) {
        List<String> command = new ArrayList<>(List.of(
                "tshark",
                "-r",
                file.toString(),
                "-n",
                "--enable-protocol",
                "prp",
                "-d",
                "tcp.port==10102-10200,tpkt",
                "-Y",
                sinceReady + " && (" + filter + ")",
                "-T",
                "fields"));
        Arrays.stream(fields).forEach(field -> command.addAll(List.of("-e", field)));
        Shell.Result result = Shell.run(command);
        // A capture that is still running may end inside a frame.
        assertThat(result.status() == 0 || result.err().contains("cut short"))
                .as(result.err())
                .isTrue();
        return result.out().lines().map(line -> List.of(line.split("\t", -1))).toList();
    }

    /** Waits for a frame that matches, and returns the fields of all that do. */
    public List<List<String>> await(String filter, String... fields) {
        return Await.until(() -> frames(filter, fields), found -> !found.isEmpty());
    }

    public void assertNothingMalformed() {
        assertThat(frames(
                        "_ws.malformed || _ws.expert.group == \"Malformed\"",
                        "frame.number",
                        "frame.protocols",
                        "_ws.expert.message"))
                .isEmpty();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
