package io.hotbay.itests.benchmark;

import io.hotbay.api.LogicalNode;
import io.hotbay.api.SinglePoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;

/** An application whose driver takes a key's position from a socket: the last octet of what it reads. */
public final class Contact {
    static final int PORT = 2405;

    public Contact(LogicalNode node) {
        SinglePoint key = node.singlePoint("Loc");
        node.driver("contact").listen(List.of(key), () -> follow(key));
    }

    private static void follow(SinglePoint key) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), PORT);
        try (ServerSocketChannel listener = ServerSocketChannel.open().bind(address)) {
            key.set(false);
            try (SocketChannel wire = listener.accept()) {
                ByteBuffer octets = ByteBuffer.allocateDirect(64);
                while (wire.read(octets.clear()) > 0) {
                    key.set(octets.get(octets.position() - 1) != 0);
                }
            }
        }
    }
}
