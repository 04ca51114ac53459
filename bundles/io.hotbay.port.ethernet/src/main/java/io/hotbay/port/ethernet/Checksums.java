package io.hotbay.port.ethernet;

/**
 * Finishes TCP and UDP checksums that were left to the hardware (RFC 1071). Over a veth or virtio link there is none,
 * so a frame arrives with only the sum of its pseudo-header, and whoever we pass it to would reject it. libpcap does not
 * tell which frames those are, so they are known by that sum; a right checksum that happens to equal it stays as it is.
 */
final class Checksums {
    private static final int TYPE = 12;
    private static final int VLAN = 0x8100;
    private static final int SERVICE_VLAN = 0x88a8;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86dd;
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int FRAGMENT = 0x3fff;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int TCP_CHECKSUM = 16;
    private static final int UDP_CHECKSUM = 6;

    private Checksums() {}

    static void complete(byte[] frame, int length) {
        int type = TYPE;
        while (type + 2 <= length && (u16(frame, type) == VLAN || u16(frame, type) == SERVICE_VLAN)) {
            type += 4;
        }
        int ip = type + 2;
        if (ip + IPV4_HEADER <= length && u16(frame, type) == IPV4 && (u16(frame, ip + 6) & FRAGMENT) == 0) {
            int start = ip + (frame[ip] & 0x0f) * 4;
            complete(
                    frame,
                    length,
                    frame[ip + 9],
                    start,
                    ip + u16(frame, ip + 2),
                    sum(frame, ip + 12, ip + IPV4_HEADER));
        } else if (ip + IPV6_HEADER <= length && u16(frame, type) == IPV6) {
            int start = ip + IPV6_HEADER;
            complete(frame, length, frame[ip + 6], start, start + u16(frame, ip + 4), sum(frame, ip + 8, start));
        }
    }

    private static void complete(byte[] frame, int length, int protocol, int start, int end, int addresses) {
        int at = start + (protocol == TCP ? TCP_CHECKSUM : UDP_CHECKSUM);
        if ((protocol == TCP || protocol == UDP)
                && at + 2 <= end
                && end <= length
                && u16(frame, at) == fold(addresses + protocol + end - start)) {
            int checksum = ~fold(sum(frame, start, end)) & 0xffff;
            // To UDP, zero would say that there is none.
            checksum = checksum == 0 && protocol == UDP ? 0xffff : checksum;
            frame[at] = (byte) (checksum >> 8);
            frame[at + 1] = (byte) checksum;
        }
    }

    private static int sum(byte[] frame, int from, int to) {
        int sum = (to - from) % 2 == 0 ? 0 : (frame[to - 1] & 0xff) << 8;
        for (int at = from; at + 1 < to; at += 2) {
            sum += u16(frame, at);
        }
        return sum;
    }

    private static int fold(int sum) {
        int once = (sum & 0xffff) + (sum >>> 16);
        return (once & 0xffff) + (once >>> 16);
    }

    private static int u16(byte[] frame, int at) {
        return (frame[at] & 0xff) << 8 | (frame[at + 1] & 0xff);
    }
}
