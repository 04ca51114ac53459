package io.hotbay.itests.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.GooseSequence;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.Jvm;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Namespace;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.Veth;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openmuc.openiec61850.BdaDoubleBitPos;
import org.openmuc.openiec61850.Brcb;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.Report;

/**
 * Swaps every protocol and an application of Q1, round after round, while its peers keep every service busy over PRP.
 * {@code -Dhotbay.swaps} sets the number of rounds.
 */
class SwapUnderLoadTest {
    private static final int ROUNDS = Integer.getInteger("hotbay.swaps", 3);
    private static final List<String> PROTOCOLS = List.of("mms", "goose", "sv", "redundancy", "iec101", "iec104");
    private static final List<String> CLASSES = List.of(
            "MmsProtocol",
            "GooseProtocol",
            "SvProtocol",
            "RedundancyProtocol",
            "Iec101Protocol",
            "Iec104Protocol",
            "CountingApplication");
    private static final String SERVER = "192.0.2.1";
    private static final String POINTS = """
            ioa,type,reference
            1,M_DP_NA_1,Q1CTRL/XCBR1.Pos
            2,C_DC_NA_1,Q1CTRL/CSWI1.Pos
            3,C_SC_NA_1,Q1CTRL/GGIO1.SPCSO1
            """;
    /** The test is of sequences, not of speed, so a busy machine must not expire a stream. */
    private static final String PATIENT = " --set io.hotbay.sv.timeoutMs=400 --set io.hotbay.swap.probationMs=100";

    private final Bench bench = new Bench();
    private final List<Boolean> made = new ArrayList<>();
    private final List<Boolean> over101 = new ArrayList<>();

    @TempDir
    Path folder;

    private Hotbay device;
    private Hotbay relay;
    private SerialMaster serial;
    private ControlCentre centre;

    @AfterEach
    void stop() throws Exception {
        bench.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void peersNoticeNothingAndNothingPilesUp(String framework) throws Exception {
        start(framework);
        try {
            swapAndWatch(framework);
        } catch (AssertionError e) {
            // The counters tell a starved device from a faulty one.
            for (Hotbay each : List.of(device, relay)) {
                e.addSuppressed(new AssertionError(each.console("hotbay:status") + each.console("goose:list")));
            }
            throw e;
        }
    }

    private void swapAndWatch(String framework) throws Exception {
        InetAddress address = InetAddress.getByName(SERVER);
        Capture delivered = bench.add(new Capture(
                folder, "red0", "ether src " + Bench.status(device, "address").replace('-', ':') + " and not tcp"));
        MmsClient station = bench.add(new MmsClient(address, 102));
        Brcb block = (Brcb) station.node("Q1CTRL/LLN0.Events01", Fc.BR);
        station.association().enableReporting(block);
        centre = bench.add(new ControlCentre(address, 2404));
        serial.resetLink();
        device.console("ied:set", "Q1CTRL/CSWI1.Pos.sboTimeout", TimeUnit.DAYS.toMillis(1));
        commandOver101(0x82, 7);
        long samplesMissed = device.counter("sv", "gaps");

        Jvm jvm = new Jvm(device.pid());
        CompletableFuture<Void> warm = swapRounds(1, 1);
        keepBusyUntil(warm, bench.add(new MmsClient(address, 102)));
        long threads = jvm.threads();
        long descriptors = jvm.descriptors();
        long metaspaceKb = jvm.metaspaceKb();
        try (MmsClient files = new MmsClient(address, 102)) {
            keepBusyUntil(swapRounds(2, ROUNDS), files);
        }

        assertThat(device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "off").err())
                .as("the selection is held")
                .contains("already-selected");
        commandOver101(0x02, 7, 10);
        assertThat(device.console("ied:get", "Q1CTRL/CSWI1.Pos.stVal")).isEqualTo("on");
        device.awaitValue("Q1CTRL/LLN0.NamPlt.d", made.size() + " trips by 1." + ROUNDS + ".0");
        assertThat(device.console("ied:get", "Q1CTRL/LLN0.NamPlt.swRev")).isEqualTo(made.size() + " commands");
        assertThat(over101).isEqualTo(made);
        assertThat(Await.until(centre::positions, seen -> seen.size() >= made.size()))
                .isEqualTo(made);
        assertThat(Await.until(() -> reportedPositions(station), seen -> seen.size() >= made.size()))
                .isEqualTo(made);
        assertThat(device.counter("sv", "gaps")).isEqualTo(samplesMissed);
        assertThat(List.of(device.counter("mms", "connections"), device.counter("iec104", "connections")))
                .containsExactly(3L, 1L);
        assertStreamsUnbroken(delivered);

        Await.until(() -> jvm.copiesOf(CLASSES), Collections.nCopies(CLASSES.size(), 1L)::equals);
        Await.until(jvm::threads, now -> now <= threads);
        Await.until(jvm::descriptors, now -> now <= descriptors);
        long grownKb = jvm.metaspaceKb() - metaspaceKb;
        System.out.printf(
                "%s: %d rounds, %d events and commands; %d threads, %d descriptors, metaspace %+d KB%n",
                framework, ROUNDS, made.size(), threads, descriptors, grownKb);
        // One round's bundles take about 2 MB; the compiler's profiles of lasting code add a little, once.
        assertThat(grownKb).isLessThan(4096);
    }

    private void start(String framework) throws Exception {
        Namespace far = bench.add(new Namespace());
        Stream.of("lana", "lanb")
                .forEach(name -> far.take(bench.add(Veth.create(name)).far()));
        serial = bench.add(new SerialMaster(folder));
        Path home = folder.resolve("q1");
        Files.copy(
                TestBundles.application(folder, "1.0.0", ""),
                Files.createDirectories(home.resolve("deploy")).resolve("counting.jar"));
        String run = "run " + LoadedStation.write(folder.resolve("bay.scd")) + " --simulate --tap red0" + PATIENT;
        relay = bench.add(
                Hotbay.start(folder.resolve("p1"), (Object[]) (run + " --ied P1 --prp lana0,lanb0").split(" ")));
        String options = " --ied Q1 --prp lana1,lanb1 --bind " + SERVER + " --iec104-port 2404 --framework " + framework
                + " --serial " + serial.device() + " --points "
                + Files.writeString(folder.resolve("points.csv"), POINTS);
        device = bench.add(Hotbay.startThrough(far.launcher(), home, (Object[]) (run + options).split(" ")));
        far.run("ip address add " + SERVER + "/24 dev red0");
        Shell.output("ip", "address", "add", "192.0.2.2/24", "dev", "red0");
        Await.until(
                () -> device.console("hotbay:status"),
                status -> !status.contains("waiting for the address") && status.contains("2 of 2"));
    }

    private CompletableFuture<Void> swapRounds(int first, int last) {
        return inBackground(() -> {
            for (int round = first; round <= last; round++) {
                String version = "1." + round + ".0";
                for (String protocol : PROTOCOLS) {
                    assertThat(device.console("hotbay:swap", Jars.version(folder, "io.hotbay." + protocol, version)))
                            .contains("handed over")
                            .doesNotContain(" 0 slots");
                }
                device.console("hotbay:swap", TestBundles.application(folder, version, ""));
            }
        });
    }

    /** Trips, moves the breaker and gives a command, again and again, while another thread fetches a file. */
    private void keepBusyUntil(CompletableFuture<Void> swaps, MmsClient files) throws Exception {
        byte[] record = new byte[500_000];
        new Random(7).nextBytes(record);
        Files.write(Files.createDirectories(device.home().resolve("files/Q1")).resolve("record.dat"), record);
        CompletableFuture<Void> transfers = inBackground(() -> {
            do {
                ByteArrayOutputStream fetched = new ByteArrayOutputStream();
                files.association().getFile("record.dat", (data, more) -> {
                    fetched.writeBytes(data);
                    // A slow reader, so that the file is open during nearly every swap.
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
                    return true;
                });
                assertThat(Arrays.equals(fetched.toByteArray(), record))
                        .as("the file is whole")
                        .isTrue();
            } while (!swaps.isDone());
        });
        while (!swaps.isDone()) {
            boolean on = made.size() % 2 == 0;
            made.add(on);
            relay.console("ied:set", "P1PROT/PTRC1.Tr.general", true);
            relay.console("ied:set", "P1PROT/PTRC1.Tr.general", false);
            device.console("ied:set", "Q1CTRL/XCBR1.Pos.stVal", on ? "on" : "off");
            centre.command(3, on);
            assertThat(centre.answer()).isEqualTo("ACTIVATION_CON");
            device.console("ied:set", "Q1CTRL/GGIO1.Ind1.stVal", on);
            assertThat(centre.answer()).isEqualTo("ACTIVATION_TERMINATION");
            serial.pollUntil(asdu -> asdu.type() == 31).stream()
                    .filter(asdu -> asdu.type() == 31)
                    .forEach(asdu -> over101.add(asdu.element() == 2));
            Await.until(
                    () -> device.console("ied:get", "Q1CTRL/LLN0.NamPlt.d") + " of " + made.size(),
                    shown -> shown.startsWith(made.size() + " trips"));
        }
        swaps.join();
        transfers.join();
    }

    private void commandOver101(int element, Integer... causes) throws IOException {
        serial.send(46, 6, 1, 2, element);
        assertThat(serial.pollUntil(asdu -> asdu.type() == 46 && (asdu.cause() & 0x3f) == causes[causes.length - 1]))
                .filteredOn(asdu -> asdu.type() == 46)
                .extracting(SerialMaster.Asdu::cause)
                .containsExactly(causes);
    }

    /** Returns the breaker's positions in the reports, once those have come with no SqNum missing. */
    private static List<Boolean> reportedPositions(MmsClient station) {
        // The library hands each report over on a thread of its own.
        List<Report> reports = station.reports().stream()
                .sorted(Comparator.comparing(Report::getSqNum))
                .toList();
        return IntStream.range(0, reports.size())
                .takeWhile(i -> reports.get(i).getSqNum() == reports.get(0).getSqNum() + i)
                .boxed()
                .flatMap(i -> reports.get(i).getValues().stream())
                .filter(value -> value.getReference().toString().equals("Q1CTRL/XCBR1.Pos"))
                .map(value -> ((BdaDoubleBitPos) value.getChild("stVal")).getDoubleBitPos()
                        == BdaDoubleBitPos.DoubleBitPos.ON)
                .toList();
    }

    private void assertStreamsUnbroken(Capture delivered) {
        List<List<String>> frames = delivered.frames(
                "goose || sv", "sv.smpCnt", "goose.stNum", "goose.timeAllowedtoLive", "frame.time_relative");
        List<Integer> samples = frames.stream()
                .filter(frame -> !frame.get(0).isEmpty())
                .map(frame -> Integer.valueOf(frame.get(0)))
                .toList();
        assertThat(samples.size()).isGreaterThan(4000);
        assertThat(IntStream.range(1, samples.size())
                        .filter(i -> samples.get(i) != (samples.get(i - 1) + 1) % 4000)
                        .mapToObj(i -> samples.subList(i - 1, i + 1)))
                .as("breaks in smpCnt")
                .isEmpty();

        assertThat(GooseSequence.assertUnbroken(delivered)).hasSize(1);
        List<List<String>> goose =
                frames.stream().filter(frame -> frame.get(0).isEmpty()).toList();
        assertThat(goose.get(goose.size() - 1).get(1))
                .as("one state for each event")
                .isEqualTo(Integer.toString(made.size() + 1));
        assertThat(IntStream.range(1, goose.size())
                        .filter(i -> 1000
                                        * (Double.parseDouble(goose.get(i).get(3))
                                                - Double.parseDouble(
                                                        goose.get(i - 1).get(3)))
                                > Long.parseLong(goose.get(i - 1).get(2)))
                        .mapToObj(goose::get))
                .as("messages after an expiry")
                .isEmpty();
    }

    private interface Work {
        void run() throws Exception;
    }

    private static CompletableFuture<Void> inBackground(Work work) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        work.run();
                    } catch (Exception e) {
                        throw new CompletionException(e);
                    }
                },
                task -> new Thread(task).start());
    }
}
