package io.hotbay.host.scratch;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.protocol.Rehearsal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The far end of a dummy port, and the connection or link that the device sees of it. */
final class ScratchPeer implements Rehearsal.Peer {
    private final String name;
    private final Runnable settle;
    private final List<byte[]> sent = new ArrayList<>();
    private Consumer<byte[]> device = data -> {};
    private Connection.@Nullable Receiver receiver;
    private boolean congested;
    private boolean closed;

    /** What its connection has for a certificate, if it is one with TLS. */
    @Nullable
    String certifiedName;

    ScratchPeer(String name, Runnable settle) {
        this.name = name;
        this.settle = settle;
    }

    void deliverTo(Consumer<byte[]> frames) {
        device = frames;
    }

    void connectTo(Connection.Receiver opened) {
        receiver = opened;
        device = opened::onData;
    }

    void record(byte[] data, int offset, int length) {
        if (!closed) {
            sent.add(Arrays.copyOfRange(data, offset, offset + length));
        }
    }

    @Override
    public void send(byte[] data) {
        if (!closed) {
            device.accept(data.clone());
        }
        settle.run();
    }

    @Override
    public List<byte[]> take() {
        settle.run();
        List<byte[]> taken = new ArrayList<>(sent);
        sent.clear();
        return taken;
    }

    @Override
    public void setCongested(boolean congested) {
        this.congested = congested;
        if (!congested && receiver != null) {
            receiver.onDrained();
        }
        settle.run();
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        if (!closed && receiver != null) {
            receiver.onClosed("closed by the peer");
        }
        closed = true;
        settle.run();
    }

    Connection asConnection() {
        return new Connection() {
            @Override
            public String peer() {
                return name;
            }

            @Override
            public @Nullable String certifiedName() {
                return certifiedName;
            }

            @Override
            public void send(byte[] data, int offset, int length) {
                record(data, offset, length);
            }

            @Override
            public boolean isCongested() {
                return congested;
            }

            @Override
            public void setReading(boolean reading) {
                // The peer sends only when told to, so there is nothing to hold back.
            }

            @Override
            public void close() {
                closed = true;
            }
        };
    }

    EthernetPort.Link asLink(long macAddress) {
        return new EthernetPort.Link() {
            @Override
            public long macAddress() {
                return macAddress;
            }

            @Override
            public boolean send(byte[] frame, int offset, int length) {
                record(frame, offset, length);
                return !closed;
            }

            @Override
            public long kernelDrops() {
                return 0;
            }

            @Override
            public void close() {
                closed = true;
            }
        };
    }
}
