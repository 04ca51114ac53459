package io.hotbay.port.ethernet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import com.sun.management.ThreadMXBean;
import io.hotbay.spi.port.EthernetPort.Link;
import io.hotbay.spi.port.Poller;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be shown without a network namespace. Frames go to the loopback interface only. */
class RawEthernetPortTest {
    private static final String GROUP = "010ccd0101ff";
    private static final String TAG_AND_TYPE = "8100a00588b5";
    private static final int FLOOD = 6000;

    private final RawEthernetPort port = new RawEthernetPort();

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
        assertThatThrownBy(() -> NativeCode.requireLibpcap("pcap-that-is-absent"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("apt-get install libpcap0.8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"packet", "pcap"})
    void aFrameReachesAnotherLinkWithItsVlanTagButNotItsSender(String backEnd) throws InterruptedException {
        tune("backEnd", backEnd);
        BlockingQueue<String> atFirst = new LinkedBlockingQueue<>();
        BlockingQueue<String> atSecond = new LinkedBlockingQueue<>();
        Link first = openLoopback(atFirst::add);
        Link second = openLoopback(atSecond::add);

        assertThat(send(first)).isTrue();
        assertThat(atSecond.poll(10, TimeUnit.SECONDS)).isEqualTo(frameOf(first));
        assertThat(send(second)).isTrue();

        assertThat(atFirst.poll(10, TimeUnit.SECONDS)).isEqualTo(frameOf(second));
        assertThat(first.kernelDrops()).isZero();
        assertThat(first.backEnd()).isEqualTo(backEnd);
    }

    @ParameterizedTest
    @ValueSource(strings = {"packet", "pcap"})
    void eachFrameIsReceivedOrCountedWhenTheKernelsBufferOverflows(String backEnd) throws InterruptedException {
        tune("backEnd", backEnd);
        Semaphore heldUp = new Semaphore(0);
        Semaphore received = new Semaphore(0);
        Link slow = openLoopback(frame -> {
            heldUp.acquireUninterruptibly();
            received.release();
        });
        Link sender = openLoopback(frame -> {});

        for (int i = 0; i < FLOOD; i++) {
            assertThat(send(sender)).isTrue();
        }
        heldUp.release(FLOOD);

        long drops = slow.kernelDrops();
        assertThat(drops).isPositive();
        // On this interface libpcap also counts the copy of each frame on its way out.
        assertThat(received.tryAcquire((int) Math.max(1, FLOOD - drops), 30, TimeUnit.SECONDS))
                .isTrue();
        slow.close();
        assertThat(slow.kernelDrops()).isGreaterThanOrEqualTo(drops);
    }

    @Test
    void aThreadThatPollsReceivesItselfAndAllocatesNothing() {
        Thread self = Thread.currentThread();
        AtomicInteger here = new AtomicInteger();
        Link link = openLoopback(frame -> {});
        byte[] frame = HexFormat.of().parseHex(frameOf(link));
        link.close();
        Poller poller = port.open("lo", (data, length) -> {
                    if (Thread.currentThread() == self) {
                        here.incrementAndGet();
                    }
                })
                .poller();
        Link sender = port.open("lo", (data, length) -> {});
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 0;
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 2000; i++) {
                sender.send(frame, 0, frame.length);
                poller.wake();
                poller.await(1_000_000);
                poller.poll();
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(here).hasPositiveValue();
        assertThat(allocated).as("octets for 2000 frames").isLessThan(2000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "true"})
    void aWaitEndsWhenItIsWokenAndForGoodWhenThePortStops(String busyPoll) throws Exception {
        tune("busyPoll", busyPoll);
        Poller poller = openLoopback(frame -> {}).poller();
        Semaphore turns = new Semaphore(0);
        CompletableFuture<Void> waiter = CompletableFuture.runAsync(() -> {
            while (poller.await(TimeUnit.HOURS.toNanos(1))) {
                poller.poll();
                turns.release();
            }
        });
        for (int i = 0; i < 3; i++) {
            poller.wake();
            assertThat(turns.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
        }

        port.deactivate();

        waiter.get(30, TimeUnit.SECONDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"packet", "pcap"})
    void deactivationEndsTheThreadOfASilentLink(String backEnd) {
        tune("backEnd", backEnd);
        Link link = openLoopback(frame -> {});
        assertThat(threadNames()).contains("hotbay-ethernet-lo");

        port.deactivate();

        assertThat(threadNames()).doesNotContain("hotbay-ethernet-lo");
        assertThat(send(link)).isFalse();
    }

    private void tune(String key, String value) {
        port.configure(new Settings(port.pid(), Map.of(key, value)));
    }

    private Link openLoopback(Consumer<String> frames) {
        try {
            return port.open("lo", (frame, length) -> {
                String hex = HexFormat.of().formatHex(frame, 0, length);
                if (hex.startsWith(GROUP)) {
                    frames.accept(hex);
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
