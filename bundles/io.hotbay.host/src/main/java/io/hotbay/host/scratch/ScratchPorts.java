package io.hotbay.host.scratch;

import io.hotbay.host.slot.Ports;
import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.port.SerialPort;
import io.hotbay.spi.port.TcpPort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ports that end in {@link ScratchPeer}s. */
final class ScratchPorts implements Ports {
    private static final long FIRST_MAC = 0x02_00_00_00_01_01L;
    private static final int FIRST_CLIENT_PORT = 40_000;

    private final Runnable settle;
    private final Map<Integer, Function<Connection, Connection.Receiver>> listeners = new HashMap<>();
    private final Map<String, ScratchPeer> opened = new HashMap<>();
    private final List<Object> extensions = new ArrayList<>();
    private int clients;

    ScratchPorts(Runnable settle) {
        this.settle = settle;
    }

    @Override
    public TcpPort tcp() {
        return new TcpPort() {
            @Override
            public Listening listen(String address, int port, Function<Connection, Connection.Receiver> accept) {
                listeners.put(port, accept);
                return () -> listeners.remove(port);
            }

            @Override
            public Listening listenWithTls(
                    String address, int port, Function<Connection, Connection.Receiver> accept, Refusals refusals) {
                return listen(address, port, accept);
            }
        };
    }

    @Override
    public SerialPort serial() {
        return (line, receiver) -> {
            ScratchPeer peer = open(line.device());
            peer.connectTo(receiver);
            return peer.asConnection();
        };
    }

    @Override
    public EthernetPort ethernet() {
        return new EthernetPort() {
            @Override
            public Link open(String name, Receiver receiver) {
                return openLink(name, FIRST_MAC + opened.size(), receiver);
            }

            @Override
            public Link openTap(String name, long macAddress, int mtu, Receiver receiver) {
                return openLink(name, macAddress, receiver);
            }

            @Override
            public Reservation reserve(String name, boolean exclusive) {
                return new Reservation() {
                    @Override
                    public int payloadLimit() {
                        return Integer.MAX_VALUE;
                    }

                    @Override
                    public void close() {
                        // A dummy wire takes frames of any length, so nothing was changed.
                    }
                };
            }
        };
    }

    @Override
    public <S> List<S> extensions(Class<S> type) {
        return extensions.stream().filter(type::isInstance).map(type::cast).toList();
    }

    void addExtension(Object service) {
        extensions.add(service);
    }

    private EthernetPort.Link openLink(String name, long mac, EthernetPort.Receiver receiver) {
        ScratchPeer peer = open(name);
        peer.deliverTo(frame -> receiver.onFrame(frame, frame.length));
        return peer.asLink(mac);
    }

    private ScratchPeer open(String name) {
        ScratchPeer peer = new ScratchPeer(name, settle);
        opened.put(name, peer);
        return peer;
    }

    ScratchPeer connect(int port) {
        return connect(port, "127.0.0.1");
    }

    ScratchPeer connect(int port, String from) {
        return connect(port, from, null);
    }

    ScratchPeer connect(int port, String from, @Nullable String certifiedName) {
        Function<Connection, Connection.Receiver> accept = listeners.get(port);
        if (accept == null) {
            throw new IllegalStateException("nothing listens on port " + port);
        }
        ScratchPeer peer = new ScratchPeer(from + ':' + (FIRST_CLIENT_PORT + clients++), settle);
        peer.certifiedName = certifiedName;
        peer.connectTo(accept.apply(peer.asConnection()));
        settle.run();
        return peer;
    }

    ScratchPeer farEndOf(String name) {
        ScratchPeer peer = opened.get(name);
        if (peer == null) {
            throw new IllegalStateException(name + " has not been opened");
        }
        return peer;
    }
}
