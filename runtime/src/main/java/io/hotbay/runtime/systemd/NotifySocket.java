package io.hotbay.runtime.systemd;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * The datagram socket of sd_notify(3). The JDK's Unix sockets are streams, so this calls the C library. Starting
 * systemd-notify instead would fail once the JDK has been upgraded under a running JVM. Any thread may call it.
 */
final class NotifySocket implements Supervisor.Channel {
    private static final short AF_UNIX = 1;
    private static final int DO_NOT_WAIT = 0x40;

    /** In C, size_t and ssize_t are as wide as long. */
    private interface Libc extends Library {
        int socket(int domain, int type, int protocol) throws LastErrorException;

        NativeLong sendto(int descriptor, byte[] data, NativeLong length, int flags, byte[] address, int addressLength)
                throws LastErrorException;

        int close(int descriptor);
    }

    private final byte[] address;

    /** Takes a path, or an abstract name after {@code @}. */
    NotifySocket(String name) {
        byte[] path = name.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
        address = ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
    }

    /** Loads the native code at the first message, so that a failure to load is a failure to send. */
    private static final class Loaded {
        static final Libc LIBC = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
        static final int SOCK_DGRAM = Platform.isMIPS() ? 1 : 2;
    }

    @Override
    public void send(String message) throws IOException {
        byte[] data = message.getBytes(StandardCharsets.UTF_8);
        try {
            int descriptor = Loaded.LIBC.socket(AF_UNIX, Loaded.SOCK_DGRAM, 0);
            try {
                Loaded.LIBC.sendto(descriptor, data, new NativeLong(data.length), DO_NOT_WAIT, address, address.length);
            } finally {
                Loaded.LIBC.close(descriptor);
            }
        } catch (LastErrorException e) {
            throw new IOException(e.getMessage(), e);
        } catch (LinkageError e) {
            throw new IOException(
                    "JNA's native code does not load from the home, which must not be mounted noexec: " + e, e);
        }
    }
}
