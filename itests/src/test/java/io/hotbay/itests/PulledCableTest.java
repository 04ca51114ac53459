package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Namespace;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.Veth;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.openiec61850.BdaInt32;
import org.openmuc.openiec61850.Fc;

/**
 * GOOSE, Sampled Values and one MMS association while cables are pulled. The publisher has a namespace of its own; the
 * subscriber shares the test's, and its TAP device shows what it delivers.
 */
class PulledCableTest {
    private static final String SERVER = "192.0.2.1";
    private static final String COUNT = "PLD/GGIO1.IntIn1.stVal";
    private static final int SAMPLES_PER_SECOND = 400;
    private static final String QUICK =
            " --set io.hotbay.redundancy.lifeCheckMs=400 --set io.hotbay.swap.probationMs=300";

    private final Bench bench = new Bench();

    @TempDir
    Path folder;

    private Namespace far;
    private Hotbay publisher;
    private Hotbay subscriber;
    private Capture delivered;
    private MmsClient client;
    private int count;

    @AfterEach
    void stop() throws Exception {
        bench.close();
    }

    @Test
    void prpLosesAndDoublesNothingWhileEachLanInTurnIsCut() throws Exception {
        far = bench.add(new Namespace());
        List<Veth> lans = List.of(bench.add(Veth.create("lana")), bench.add(Veth.create("lanb")));
        lans.forEach(lan -> far.take(lan.far()));
        start("--prp lana1,lanb1", "--prp lana0,lanb0 --framework equinox");
        Capture wire = bench.add(new Capture(folder, "lanb0"));
        for (int lan = 0; lan < 2; lan++) {
            String cut = lan == 0 ? "PLD/LCCH1.ChLiv.stVal" : "PLD/LCCH1.RedChLiv.stVal";
            char port = (char) ('A' + lan);
            for (String state : List.of("down", "up")) {
                far.run("ip link set " + lans.get(lan).far() + ' ' + state);
                Await.until(() -> exchange().readBoolean(cut), live -> live == state.equals("up"));
                if (state.equals("down")) {
                    Path jar = Jars.version(folder, "io.hotbay.redundancy", "9.0." + lan);
                    Hotbay swapped = lan == 0 ? publisher : subscriber;
                    CompletableFuture<String> swap =
                            CompletableFuture.supplyAsync(() -> swapped.console("hotbay:swap", jar));
                    Await.until(this::exchange, each -> swap.isDone());
                    assertThat(swap.join()).contains("handed over");
                }
            }
            Bench.awaitTraffic(subscriber, port);
        }
        assertNothingLostOrDoubled();
        assertThat(subscriber.console("redundancy:nodes"))
                .containsPattern(Bench.status(publisher, "address") + " +DANP +0\\.\\d+s +0\\.\\d+s");
        assertThat(Long.parseLong(Bench.status(subscriber, "lreCntUniqueB"))).isGreaterThan(100);
        assertThat(wire.frames("!prp || _ws.expert.message contains \"size\"", "frame.protocols"))
                .as("frames without a right trailer")
                .isEmpty();
        wire.assertNothingMalformed();
    }

    @Test
    void aRingOfFourLosesDoublesAndCirculatesNothingWhileEachLinkInTurnIsCut() throws Exception {
        far = bench.add(new Namespace());
        // The ring runs from the publisher through one, the subscriber and two.
        Stream.of("onep", "ones", "stwo", "twop").forEach(name -> bench.add(Veth.create(name)));
        Stream.of("onep1", "twop1").forEach(far::take);
        CompletableFuture<Hotbay> one =
                bench.startSoon(List.of(), folder.resolve("one"), "F", "--hsr onep0,ones0 --mms-port 10111" + QUICK);
        CompletableFuture<Hotbay> two =
                bench.startSoon(List.of(), folder.resolve("two"), "F", "--hsr stwo1,twop0 --mms-port 10112" + QUICK);
        start("--hsr twop1,onep1", "--hsr ones1,stwo0", one, two);
        Capture wire = bench.add(new Capture(folder, "ones1"));
        List<Hotbay> order = List.of(publisher, one.join(), subscriber, two.join());
        List<String> ends = List.of("onep0", "ones0", "stwo1", "twop0");
        for (int link = 0; link < 4; link++) {
            Shell.output("ip", "link", "set", ends.get(link), "down");
            exchangeForASecond();
            Shell.output("ip", "link", "set", ends.get(link), "up");
            exchange();
            Bench.awaitTraffic(order.get(link), 'B');
            Bench.awaitTraffic(order.get((link + 1) % 4), 'A');
        }
        assertNothingLostOrDoubled();
        assertThat(subscriber.console("redundancy:nodes").lines().filter(line -> line.contains("DANH")))
                .hasSize(3);
        assertThat(wire.frames("hsr", "eth.src", "hsr.sequence_nr", "hsr.laneid"))
                .as("each copy passes once")
                .hasSizeGreaterThan(4 * SAMPLES_PER_SECOND)
                .doesNotHaveDuplicates();
        assertThat(wire.frames("!hsr || _ws.expert.message contains \"size\"", "frame.protocols"))
                .as("frames without a right tag")
                .isEmpty();
        wire.assertNothingMalformed();
    }

    /** The publisher's address is given after the start, though it is told to listen there. */
    private void start(String publishing, String subscribing, CompletableFuture<?>... others) throws Exception {
        CompletableFuture<Hotbay> starting = bench.startSoon(
                far.launcher(), folder.resolve("p"), "P", publishing + " --tap red0 --bind " + SERVER + QUICK);
        subscriber =
                bench.start(List.of(), folder.resolve("s"), "S", subscribing + " --tap red0 --mms-port 10110" + QUICK);
        publisher = starting.join();
        CompletableFuture.allOf(others).join();
        assertThat(publisher.console("hotbay:status")).contains("waiting for the address");
        far.run("ip address add " + SERVER + "/24 dev red0");
        Shell.output("ip", "address", "add", "192.0.2.2/24", "dev", "red0");
        Await.until(() -> publisher.console("hotbay:status"), status -> !status.contains("waiting for the address"));
        for (char port : new char[] {'A', 'B'}) {
            Bench.awaitTraffic(subscriber, port);
            Bench.awaitTraffic(publisher, port);
        }
        delivered = bench.add(new Capture(folder, "red0"));
        client = bench.add(new MmsClient(InetAddress.getByName(SERVER), 102));
    }

    /** Makes one event, and reads it over MMS. */
    private MmsClient exchange() throws Exception {
        publisher.console("ied:set", COUNT, ++count);
        assertThat(((BdaInt32) client.read(COUNT, Fc.ST)).getValue()).isEqualTo(count);
        return client;
    }

    private void exchangeForASecond() {
        long endNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        Await.until(this::exchange, each -> System.nanoTime() > endNs);
    }

    private void assertNothingLostOrDoubled() throws Exception {
        exchange();
        delivered.await("goose.integer == " + count, "frame.number");
        // When a path returns, its frames may overtake those on the other, so the order is not asserted.
        List<List<String>> messages = delivered.frames("goose && vlan.id == 5", "goose.integer", "goose.sqNum");
        for (int event = 1; event <= count; event++) {
            String value = Integer.toString(event);
            List<Integer> repetitions = messages.stream()
                    .filter(frame -> frame.get(0).equals(value))
                    .map(frame -> Integer.valueOf(frame.get(1)))
                    .toList();
            assertThat(repetitions).as("sqNum of event %d", event).contains(0);
            assertEachOnce(repetitions);
        }
        List<Integer> samples = new ArrayList<>();
        for (List<String> frame : delivered.frames("sv", "sv.smpCnt")) {
            int smpCnt = Integer.parseInt(frame.get(0));
            int before = samples.isEmpty() ? smpCnt : samples.get(samples.size() - 1);
            samples.add(smpCnt + SAMPLES_PER_SECOND * Math.round((float) (before - smpCnt) / SAMPLES_PER_SECOND));
        }
        assertThat(samples).hasSizeGreaterThan(2 * SAMPLES_PER_SECOND);
        assertEachOnce(samples);
        assertThat(delivered.frames("tcp", "ip.src", "ip.id", "tcp.flags", "tcp.seq_raw", "tcp.ack_raw"))
                .as("TCP segments")
                .doesNotHaveDuplicates();
        assertThat(subscriber.console("ied:inputs")).containsPattern("IntIn1.stVal +" + count + " +good");
        assertThat(publisher.counter("mms", "connections")).isEqualTo(1);
    }

    private static void assertEachOnce(List<Integer> numbers) {
        List<Integer> sorted = numbers.stream().sorted().toList();
        assertThat(IntStream.range(1, sorted.size())
                        .filter(i -> sorted.get(i) != sorted.get(i - 1) + 1)
                        .mapToObj(i -> sorted.subList(i - 1, i + 1)))
                .as("gaps and repeats")
                .isEmpty();
    }
}
