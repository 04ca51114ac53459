package io.hotbay.port.ethernet;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A netlink socket. The kernel answers before a request returns, so nothing here waits. For one thread at a time. */
final class Netlink implements AutoCloseable {
    static final int ROUTE = 0;
    static final int NETFILTER = 12;
    static final int ACKNOWLEDGE = 4;

    private static final int AF_NETLINK = 16;
    private static final int SOCK_RAW = 3;
    private static final int DO_NOT_WAIT = 0x40;
    private static final int REQUEST = 1;
    private static final int ERROR = 2;
    private static final int HEADER = 16;
    private static final int ATTRIBUTE_HEADER = 4;
    private static final int ATTRIBUTE_TYPE = 0x3fff;

    private final int descriptor;

    Netlink(int protocol) throws Libc.Failure {
        descriptor = Libc.check(Libc.socket(AF_NETLINK, SOCK_RAW | Libc.CLOSE_ON_EXEC, protocol));
    }

    /** Sends messages as one, and returns the body of the last answer that is no acknowledgement. */
    ByteBuffer exchange(byte[]... messages) throws Libc.Failure {
        byte[] request = join(messages);
        Libc.check(Libc.send(descriptor, request, request.length, 0));
        ByteBuffer answer = buffer(0);
        while (true) {
            ByteBuffer in = ByteBuffer.allocate(1 << 15).order(ByteOrder.nativeOrder());
            int length = Libc.recv(descriptor, in.array(), in.capacity(), DO_NOT_WAIT);
            if (length < HEADER) {
                return answer;
            }
            if (in.getShort(4) != ERROR) {
                answer = in.slice(HEADER, length - HEADER).order(in.order());
            } else if (in.getInt(HEADER) != 0) {
                throw new Libc.Failure(-in.getInt(HEADER));
            }
        }
    }

    static byte[] message(int type, int flags, byte[]... parts) {
        byte[] body = join(parts);
        return buffer(HEADER + body.length)
                .putInt(HEADER + body.length)
                .putShort((short) type)
                .putShort((short) (flags | REQUEST))
                .putLong(0)
                .put(body)
                .array();
    }

    static byte[] attribute(int type, byte[]... parts) {
        byte[] value = join(parts);
        return buffer(aligned(ATTRIBUTE_HEADER + value.length))
                .putShort((short) (ATTRIBUTE_HEADER + value.length))
                .putShort((short) type)
                .put(value)
                .array();
    }

    static byte[] attribute(int type, String text) {
        return attribute(type, (text + '\0').getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the value of an attribute among those from {@code start} on; it is empty if there is none. */
    static ByteBuffer find(ByteBuffer body, int start, int type) {
        for (int at = start; at + ATTRIBUTE_HEADER <= body.limit(); ) {
            int length = Short.toUnsignedInt(body.getShort(at));
            if ((body.getShort(at + 2) & ATTRIBUTE_TYPE) == type) {
                return body.slice(at + ATTRIBUTE_HEADER, length - ATTRIBUTE_HEADER)
                        .order(body.order());
            }
            at += aligned(Math.max(length, ATTRIBUTE_HEADER));
        }
        return buffer(0);
    }

    static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    private static int aligned(int length) {
        return (length + 3) & ~3;
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    @Override
    public void close() {
        Libc.close(descriptor);
    }
}
