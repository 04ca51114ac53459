package io.hotbay.port.serial;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.setting.ConfigurationException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The faults of USB adapters, which a pseudo-terminal does not have. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialConnectionTest {
    private final Inbox inbox = new Inbox();
    private final CountDownLatch released = new CountDownLatch(1);

    private final class Adapter implements Device {
        boolean spins;
        boolean hangsOnClose;
        final AtomicInteger reads = new AtomicInteger();
        final AtomicInteger written = new AtomicInteger();

        @Override
        public int read(byte[] buffer) {
            reads.incrementAndGet();
            LockSupport.parkNanos(spins ? 0 : TimeUnit.MILLISECONDS.toNanos(READ_TIMEOUT_MS));
            return 0;
        }

        @Override
        public boolean write(byte[] data) {
            hang();
            written.addAndGet(data.length);
            return true;
        }

        @Override
        public void close() {
            if (hangsOnClose) {
                hang();
            }
        }

        private void hang() {
            try {
                released.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @AfterEach
    void release() {
        released.countDown();
    }

    @Test
    void aCloseThatHangsIsLeftBehind() throws Exception {
        Adapter adapter = new Adapter();
        adapter.hangsOnClose = true;
        SerialConnection connection = SerialConnection.open("usb", () -> adapter, inbox);
        connection.send(new byte[5], 0, 5);
        connection.close();
        inbox.awaitClosed();
        assertThat(connection.droppedOctets()).isEqualTo(5);
    }

    @Test
    void readsThatSpinAreAFaultAndTheRetriesBackOff() throws Exception {
        Adapter adapter = new Adapter();
        adapter.spins = true;
        List<Long> openingsNs = new CopyOnWriteArrayList<>();
        SerialConnection connection = SerialConnection.open(
                "usb",
                () -> {
                    openingsNs.add(System.nanoTime());
                    if (openingsNs.size() > 1) {
                        throw new ConfigurationException("unplugged");
                    }
                    return adapter;
                },
                inbox);
        Inbox.await("three retries", () -> openingsNs.size() > 3);
        connection.close();
        inbox.awaitClosed();

        assertThat(connection.fault()).isEqualTo("unplugged");
        assertThat(adapter.reads.get()).isLessThan(200);
        assertThat(Duration.ofNanos(openingsNs.get(3) - openingsNs.get(2)))
                .isGreaterThanOrEqualTo(Duration.ofMillis(400));
    }

    @Test
    void outputIsBoundedAndTheEndOfACongestionIsTold() throws Exception {
        Adapter adapter = new Adapter();
        SerialConnection connection = SerialConnection.open("usb", () -> adapter, inbox);
        for (int i = 0; i < 70; i++) {
            connection.send(new byte[1024], 0, 1024);
        }
        assertThat(connection.isCongested()).isTrue();
        assertThat(connection.droppedOctets()).isEqualTo(6 * 1024);

        released.countDown();
        inbox.drained.acquire();
        assertThat(connection.isCongested()).isFalse();
        connection.close();
        inbox.awaitClosed();
        assertThat(adapter.written).hasValue(64 * 1024);
    }
}
