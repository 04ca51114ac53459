package io.hotbay.monitor.decode;

import io.hotbay.bus.Envelope;
import io.hotbay.monitor.watch.Text;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;

/** A part of a frame. Positions count from its start, and reading beyond its end is {@link Malformed}. */
final class Span {
    static final int IPV4 = 4;
    static final int IPV6 = 16;

    final byte[] data;
    final int offset;
    final int length;

    Span(byte[] data, int offset, int length) {
        this.data = data;
        this.offset = offset;
        this.length = length;
    }

    long number(int at, int size) throws Malformed {
        require(at, size);
        return Envelope.number(data, offset + at, size);
    }

    int u8(int at) throws Malformed {
        return (int) number(at, 1);
    }

    int u16(int at) throws Malformed {
        return (int) number(at, 2);
    }

    Span part(int at, int size) throws Malformed {
        require(at, size);
        return new Span(data, offset + at, size);
    }

    Span from(int at) throws Malformed {
        return part(at, length - at);
    }

    /** Returns at most so many of its first octets. */
    Span upTo(int size) {
        return new Span(data, offset, Math.min(size, length));
    }

    Span copy() {
        return new Span(Arrays.copyOfRange(data, offset, offset + length), 0, length);
    }

    String mac(int at) throws Malformed {
        return Text.mac(number(at, Envelope.MAC_LENGTH));
    }

    String ipAddress(int at, int size) throws Malformed {
        try {
            return shortened(
                    InetAddress.getByAddress(part(at, size).copy().data).getHostAddress());
        } catch (UnknownHostException e) {
            throw new Malformed("an IP address has " + size + " octets");
        }
    }

    /** Leaves out the longest run of zeros of an IPv6 address (RFC 5952), so that it reads as in other tools. */
    private static String shortened(String address) {
        String closed = ':' + address + ':';
        for (int zeros = 8; zeros > 1 && address.indexOf(':') >= 0; zeros--) {
            int at = closed.indexOf(":0".repeat(zeros) + ':');
            if (at >= 0) {
                return address.substring(0, Math.max(0, at - 1)) + "::"
                        + address.substring(Math.min(address.length(), at + 2 * zeros));
            }
        }
        return address;
    }

    /** Returns it as text, up to the first zero. */
    String text() {
        int end = 0;
        while (end < length && data[offset + end] != 0) {
            end++;
        }
        return Text.of(data, offset, end);
    }

    String hex() {
        return Text.octets(data, offset, length);
    }

    private void require(int at, int size) throws Malformed {
        if (at < 0 || size < 0 || size > length - at) {
            throw new Malformed("a field runs past the end");
        }
    }
}
