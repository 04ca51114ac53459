package io.hotbay.mms;

import io.hotbay.spi.protocol.Rehearsal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Joins one loopback socket to a peer of the scratch station. Use the station only between a client's calls. */
final class Bridge implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final Rehearsal.Peer peer;
    private final CompletableFuture<Void> pump;

    Bridge(Rehearsal.Peer peer) throws IOException {
        this.peer = peer;
        pump = CompletableFuture.runAsync(this::pump, task -> new Thread(task, "bridge").start());
    }

    int port() {
        return listener.getLocalPort();
    }

    private void pump() {
        try (Socket socket = listener.accept()) {
            socket.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            int count;
            while (!peer.isClosed() && (count = socket.getInputStream().read(buffer)) > 0) {
                peer.send(Arrays.copyOf(buffer, count));
                for (byte[] sent : peer.take()) {
                    socket.getOutputStream().write(sent);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        pump.orTimeout(10, TimeUnit.SECONDS).join();
    }
}
