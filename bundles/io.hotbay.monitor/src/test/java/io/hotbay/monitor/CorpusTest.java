package io.hotbay.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.monitor.file.CaptureFile;
import io.hotbay.testing.Captures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CorpusTest {
    static Summary summaryOf(Path file) throws IOException {
        Monitor monitor = new Monitor(null, warning -> {});
        try (InputStream in = Files.newInputStream(file)) {
            List<String> omissions = CaptureFile.read(in, file.toString(), frame -> {
                monitor.accept(frame);
                return true;
            });
            assertThat(omissions).isEmpty();
        }
        return monitor.finish();
    }

    /** Holds the monitor's counts against what tshark's filters show, for every protocol that either of them finds. */
    static void assertCountsAgree(Path file) throws Exception {
        Summary summary = summaryOf(file);
        // A trailer is not among a frame's protocols, and "ethertype" and "data" are none.
        Set<String> names = new TreeSet<>(Set.of("prp"));
        names.addAll(summary.protocols().keySet());
        List<String> stacks = tshark(file, "-T", "fields", "-e", "frame.protocols");
        stacks.forEach(stack -> names.addAll(List.of(stack.split(":"))));
        names.removeAll(Set.of("ethertype", "data"));
        String[] cells = tshark(file, "-q", "-z", "io,stat,0," + String.join(",", names)).stream()
                .filter(line -> line.contains("<>"))
                .findFirst()
                .orElseThrow()
                .split("\\|");
        Map<String, Long> expected = new TreeMap<>();
        for (String name : names) {
            expected.put(name, Long.valueOf(cells[2 + 2 * expected.size()].strip()));
        }
        expected.values().removeIf(count -> count == 0);
        assertThat(summary.protocols()).isEqualTo(expected);
        assertThat(summary.frames()).isEqualTo(stacks.size());
        assertThat(summary.counters()).as("%s", summary.warnings()).doesNotContainKey("malformed");
    }

    private static List<String> tshark(Path file, String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of("tshark", "-n", "-r", file.toString()));
        command.addAll(List.of("--enable-protocol", "prp", "-o", "uat:pres_context_list:\"3\",\"1.0.9506.2.3\""));
        command.addAll(List.of(options));
        return Captures.linesOf(command);
    }

    @TestFactory
    Stream<DynamicTest> countsFramesAsTsharkDoes() throws IOException {
        try (Stream<Path> files = Files.list(Captures.corpus("captures"))) {
            List<Path> captures = files.filter(file -> file.toString().contains(".pcap"))
                    .sorted()
                    .toList();
            assertThat(captures).isNotEmpty();
            return captures.stream()
                    .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> assertCountsAgree(file)));
        }
    }

    @Test
    void findsTheSamplesThatARealCaptureLacksAndNoneInAWholeOne() throws IOException {
        assertThat(summaryOf(Captures.corpus("captures/sv_92le_missing_samples.pcap"))
                        .warnings())
                .extracting(row -> row.get("message"))
                .containsExactly("7 missing between smpCnt 4 and 12");
        assertThat(summaryOf(Captures.corpus("captures/sv_92le_vlan.pcap")).warnings())
                .isEmpty();
    }

    @Test
    void findsTheWritesOfRealClientsThatTsharkFinds() throws Exception {
        Path file = Captures.corpus("captures/mms_libiec61850_sbo_reports.pcapng");
        Map<String, Long> expected = new TreeMap<>();
        Captures.tshark(file, "mms.confirmedServiceRequest == 5", "mms.itemId")
                .forEach(line -> List.of(line.split(",")).forEach(item -> expected.merge(item, 1L, Long::sum)));
        Map<String, Long> found = new TreeMap<>();
        summaryOf(file)
                .tables()
                .get("mmsWrites")
                .forEach(row -> found.merge(
                        row.get("reference").toString().replaceFirst(".*/", ""), (Long) row.get("count"), Long::sum));
        assertThat(found).isEqualTo(expected).isNotEmpty();
    }

    @Test
    void hearsANodeThatHasAnAddressForEachLanOnBoth() throws IOException {
        Summary summary = summaryOf(Captures.corpus("captures/prp_linux.pcap"));
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.tables().get("redundancy").stream().map(Columns::cell))
                .containsExactly(
                        "node c6:81:06:cb:35:98, protocol prp, framesA 7, framesB 7, supervisions 2, redBox , otherAddress b2:f0:66:9b:81:1c");
    }
}
