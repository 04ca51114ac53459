package io.hotbay.port.ethernet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.hotbay.spi.port.EthernetPort.Link;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What can be shown without a network namespace. Frames go to the loopback interface only. */
class PcapEthernetPortTest {
    private static final String GROUP = "010ccd0101ff";
    private static final String TAG_AND_TYPE = "8100a00588b5";

    private final PcapEthernetPort port = new PcapEthernetPort();

    @AfterEach
    void release() {
        port.deactivate();
    }

    @Test
    void aMissingInterfaceIsNamedWithThoseThatExist() {
        assertThatThrownBy(() -> port.open("nosuch0", (frame, length) -> {}))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageMatching("there is no network interface 'nosuch0'; name one of: .*\\blo\\b.*");
    }

    @Test
    void aMissingLibraryIsNamedWithItsPackage() {
        assertThatThrownBy(() -> Libpcap.require("pcap-that-is-absent"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("apt-get install libpcap0.8");
    }

    @Test
    void aFrameReachesAnotherLinkWithItsVlanTagButNotItsSender() throws InterruptedException {
        BlockingQueue<String> atFirst = new LinkedBlockingQueue<>();
        BlockingQueue<String> atSecond = new LinkedBlockingQueue<>();
        Link first = openLoopback(atFirst);
        Link second = openLoopback(atSecond);

        assertThat(send(first)).isTrue();
        assertThat(atSecond.poll(10, TimeUnit.SECONDS)).isEqualTo(frameOf(first));
        assertThat(send(second)).isTrue();

        assertThat(atFirst.poll(10, TimeUnit.SECONDS)).isEqualTo(frameOf(second));
        assertThat(first.kernelDrops()).isZero();
    }

    @Test
    void deactivationEndsTheThreadOfASilentLink() {
        Link link = openLoopback(new LinkedBlockingQueue<>());
        assertThat(threadNames()).contains("hotbay-ethernet-lo");

        port.deactivate();

        assertThat(threadNames()).doesNotContain("hotbay-ethernet-lo");
        assertThat(send(link)).isFalse();
    }

    private Link openLoopback(BlockingQueue<String> frames) {
        try {
            return port.open("lo", (frame, length) -> {
                String hex = HexFormat.of().formatHex(frame, 0, length);
                if (hex.startsWith(GROUP)) {
                    frames.add(hex);
                }
            });
        } catch (ConfigurationException e) {
            assertThat(e.getMessage()).containsAnyOf("CAP_NET_RAW", "libpcap0.8");
            return abort(e.getMessage());
        }
    }

    private static String frameOf(Link link) {
        return GROUP + "%012x".formatted(link.macAddress()) + TAG_AND_TYPE + "5a".repeat(46);
    }

    private static boolean send(Link link) {
        byte[] framed = HexFormat.of().parseHex("ffff" + frameOf(link) + "ff");
        return link.send(framed, 2, framed.length - 3);
    }

    private static List<String> threadNames() {
        return Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList();
    }
}
