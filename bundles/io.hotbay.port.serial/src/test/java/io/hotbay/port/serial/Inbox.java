package io.hotbay.port.serial;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.port.Connection;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Keeps what a connection delivers, and lets a test wait for it. */
final class Inbox implements Connection.Receiver {
    private static final long PATIENCE_S = 20;

    final Semaphore drained = new Semaphore(0);
    private final Semaphore closed = new Semaphore(0);
    private final BlockingQueue<Byte> octets = new LinkedBlockingQueue<>();

    @Override
    public void onData(byte[] data) {
        for (byte octet : data) {
            octets.add(octet);
        }
    }

    @Override
    public void onDrained() {
        drained.release();
    }

    @Override
    public void onClosed(String reason) {
        closed.release();
    }

    byte[] take(int count) throws InterruptedException {
        byte[] taken = new byte[count];
        for (int i = 0; i < count; i++) {
            Byte octet = octets.poll(PATIENCE_S, TimeUnit.SECONDS);
            assertThat(octet).as("octet %d", i).isNotNull();
            taken[i] = octet;
        }
        return taken;
    }

    void awaitClosed() throws InterruptedException {
        assertThat(closed.tryAcquire(PATIENCE_S, TimeUnit.SECONDS)).as("closed").isTrue();
    }

    static void await(String what, BooleanSupplier condition) throws InterruptedException {
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        while (!condition.getAsBoolean()) {
            assertThat(deadlineNs - System.nanoTime())
                    .as("time left for " + what)
                    .isPositive();
            Thread.sleep(10);
        }
    }
}
