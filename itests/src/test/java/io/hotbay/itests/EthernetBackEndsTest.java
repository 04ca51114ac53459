package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.Veth;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each back end as publisher and as subscriber to the other, on a cable that comes and goes. */
class EthernetBackEndsTest {
    private static final String COUNT = "PLD/GGIO1.IntIn1.stVal";
    private static final String BACK_END = " --set io.hotbay.tuning.backEnd=";

    private final Bench bench = new Bench();

    @TempDir
    Path folder;

    private Hotbay publisher;
    private Hotbay subscriber;
    private int count;

    @AfterEach
    void stop() throws Exception {
        bench.close();
    }

    @ParameterizedTest
    @CsvSource({"auto, packet, pcap, pcap", "pcap, pcap, auto, packet"})
    void anInterfaceMayBeDownAtTheStartGoDownAndBeMadeAnew(
            String publishing, String publisherShows, String subscribing, String subscriberShows) {
        Veth cable = bench.add(Veth.create("cable"));
        set(cable, "down");
        CompletableFuture<Hotbay> starting =
                bench.startSoon(List.of(), folder.resolve("p"), "P", "--interface cable0" + BACK_END + publishing);
        subscriber = bench.start(
                List.of(), folder.resolve("s"), "S", "--interface cable1 --mms-port 10110" + BACK_END + subscribing);
        publisher = starting.join();
        assertThat(publisher.console("hotbay:status")).contains("open (" + publisherShows + ")");
        assertThat(subscriber.console("hotbay:status")).contains("open (" + subscriberShows + ")");

        set(cable, "up");
        assertAnEventArrives(cable);

        set(cable, "down");
        awaitSilence();
        set(cable, "up");
        assertAnEventArrives(cable);

        cable.close();
        awaitSilence();
        assertAnEventArrives(Veth.create("cable"));
    }

    @Test
    void aMissingPrivilegeIsNamed() {
        assertThat(failureWithout("net_raw", "priority=0")).contains("CAP_NET_RAW");
        assertThat(failureWithout("sys_nice", "priority=10")).contains("CAP_SYS_NICE", "LimitRTPRIO=10");
    }

    private String failureWithout(String capability, String tuning) {
        Shell.Result result = Shell.run(List.of(
                "prlimit",
                "--rtprio=0",
                "setpriv",
                "--bounding-set=-" + capability,
                "--inh-caps=-" + capability,
                Hotbay.PROGRAM,
                "run",
                Hotbay.BAY.toString(),
                "--home=" + folder.resolve(capability),
                "--interface=lo",
                "--set=io.hotbay.tuning." + tuning));
        assertThat(result.status()).isEqualTo(1);
        return result.err();
    }

    private static void set(Veth cable, String state) {
        List.of(cable.near(), cable.far()).forEach(end -> Shell.output("ip", "link", "set", end, state));
    }

    private void assertAnEventArrives(Veth cable) {
        publisher.console("ied:set", COUNT, ++count);
        Await.until(this::inputs, text -> text.matches("(?s).*IntIn1.stVal +" + count + " +good.*"));
        for (String end : List.of(cable.near(), cable.far())) {
            Await.until(
                    () -> Shell.output("ip", "-details", "link", "show", end), text -> text.contains("promiscuity 1"));
        }
    }

    private void awaitSilence() {
        Await.until(this::inputs, text -> !text.matches("(?s).*IntIn1.stVal +\\d+ +good.*"));
    }

    private String inputs() {
        return subscriber.console("ied:inputs");
    }
}
