package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort.Receiver;

/**
 * Does what the kernel left to hardware that is not there. Over a veth or virtio link, and after the kernel has merged
 * frames, TCP and UDP arrive with only the sum of their pseudo-header (RFC 1071), and TCP in pieces of up to 64 kB:
 * whoever we passed those to would reject them. libpcap does not tell which frames they are, so they are known by that
 * sum; a right checksum that happens to equal it stays as it is. For one thread; it allocates nothing.
 */
final class Offloads {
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
    private static final int FIN_AND_PUSH = 0x09;
    private static final int WINDOW_REDUCED = 0x80;
    private static final int LONGEST_PACKET = 1500;

    /** The size that the sender meant is not known, and every path takes this one. */
    private static final int SEGMENT_PACKET = 1280;

    private final byte[] segment = new byte[Capture.MAX_FRAME];

    // The present frame: where its IP packet and the IP payload start, and where both end.
    private int ip;
    private int start;
    private int end;
    private int protocol;
    private int addressSum;
    private boolean isV4;

    /** Passes on a frame, which it may change, or its segments; returns false for one that is too long to pass. */
    boolean finish(byte[] frame, int length, Receiver receiver) {
        boolean unfinished = locate(frame, length) && u16(frame, checksumAt()) == pseudoHeaderSum(end);
        if (unfinished && protocol == TCP && end - ip > LONGEST_PACKET && ip + SEGMENT_PACKET <= segment.length) {
            cut(frame, receiver);
            return true;
        }
        if (length >= Capture.MAX_FRAME) {
            return false;
        }
        if (unfinished) {
            complete(frame, end);
        }
        receiver.onFrame(frame, length);
        return true;
    }

    /** Returns whether the frame holds a whole TCP or UDP packet. */
    private boolean locate(byte[] frame, int length) {
        int type = TYPE;
        while (type + 2 <= length && (u16(frame, type) == VLAN || u16(frame, type) == SERVICE_VLAN)) {
            type += 4;
        }
        ip = type + 2;
        isV4 = ip + IPV4_HEADER <= length && u16(frame, type) == IPV4 && (u16(frame, ip + 6) & FRAGMENT) == 0;
        if (isV4) {
            protocol = frame[ip + 9];
            start = ip + Math.max(IPV4_HEADER, (frame[ip] & 0x0f) * 4);
            end = ip + u16(frame, ip + 2);
            addressSum = fold(sum(frame, ip + 12, ip + IPV4_HEADER));
        } else if (ip + IPV6_HEADER <= length && u16(frame, type) == IPV6) {
            protocol = frame[ip + 6];
            start = ip + IPV6_HEADER;
            end = start + u16(frame, ip + 4);
            addressSum = fold(sum(frame, ip + 8, start));
        } else {
            return false;
        }
        return (protocol == TCP || protocol == UDP) && checksumAt() + 2 <= end && end <= length;
    }

    private void cut(byte[] frame, Receiver receiver) {
        int data = start + ((frame[start + 12] & 0xff) >> 4) * 4;
        int room = ip + SEGMENT_PACKET - data;
        int sequence = u16(frame, start + 4) << 16 | u16(frame, start + 6);
        for (int from = data; from < end; from += room) {
            int length = data + Math.min(room, end - from);
            System.arraycopy(frame, 0, segment, 0, data);
            System.arraycopy(frame, from, segment, data, length - data);
            if (isV4) {
                put16(segment, ip + 2, length - ip);
                put16(segment, ip + 4, u16(frame, ip + 4) + (from - data) / room);
                put16(segment, ip + 10, 0);
                put16(segment, ip + 10, ~fold(sum(segment, ip, start)));
            } else {
                put16(segment, ip + 4, length - start);
            }
            put16(segment, start + 4, (sequence + from - data) >> 16);
            put16(segment, start + 6, sequence + from - data);
            int unwanted = (from + room < end ? FIN_AND_PUSH : 0) | (from > data ? WINDOW_REDUCED : 0);
            segment[start + 13] = (byte) (frame[start + 13] & ~unwanted);
            put16(segment, checksumAt(), pseudoHeaderSum(length));
            complete(segment, length);
            receiver.onFrame(segment, length);
        }
    }

    private int checksumAt() {
        return start + (protocol == TCP ? TCP_CHECKSUM : UDP_CHECKSUM);
    }

    private int pseudoHeaderSum(int packetEnd) {
        return fold(addressSum + protocol + packetEnd - start);
    }

    private void complete(byte[] frame, int packetEnd) {
        int checksum = ~fold(sum(frame, start, packetEnd)) & 0xffff;
        // To UDP, zero would say that there is none.
        put16(frame, checksumAt(), checksum == 0 && protocol == UDP ? 0xffff : checksum);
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

    private static void put16(byte[] frame, int at, int value) {
        frame[at] = (byte) (value >> 8);
        frame[at + 1] = (byte) value;
    }
}
