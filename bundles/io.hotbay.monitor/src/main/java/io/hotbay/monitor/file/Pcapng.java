package io.hotbay.monitor.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The block format: any number of sections, each with its byte order and its interfaces.
 *
 * <pre>
 * | type: 32 | length: 32 | body, padded to 32 bits | length: 32 |
 * </pre>
 */
final class Pcapng implements Format {
    static final int SECTION = 0x0a0d0d0a;
    static final int BYTE_ORDER = 0x1a2b3c4d;
    static final int INTERFACE = 1;
    static final int STATISTICS = 5;
    static final int ENHANCED_PACKET = 6;
    static final int RESOLUTION_OPTION = 9;
    static final int OVERHEAD = 12;
    static final int PACKET_HEADER = 20;

    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int OFFSET_OPTION = 14;
    private static final int INTERFACE_HEADER = 8;
    private static final int MAX_INTERFACES = 65_536;
    private static final long NS_PER_SECOND = 1_000_000_000L;

    private record Port(int linkNumber, long ticksPerSecond, long offsetSeconds) {
        long epochNs(long ticks) {
            long fraction = (long) ((double) (ticks % ticksPerSecond) * (1e9 / (double) ticksPerSecond));
            return (ticks / ticksPerSecond + offsetSeconds) * NS_PER_SECOND + fraction;
        }
    }

    private final Input in;
    private final List<Port> ports = new ArrayList<>();
    private boolean anyReadable;
    private int otherLink = -1;
    private long skipped;
    private long lastNs;

    Pcapng(Input in) {
        this.in = in;
    }

    @Override
    public @Nullable Frame next() throws IOException {
        while (!in.isAtEnd()) {
            ByteBuffer header = in.piece(2 * Integer.BYTES);
            int type = header.getInt();
            int length = header.getInt();
            Frame frame = null;
            if (type == SECTION) {
                length = beginSection(header.order() == ByteOrder.BIG_ENDIAN ? length : Integer.reverseBytes(length));
            } else {
                frame = readBody(type, bodyOf(length, 0));
            }
            if (in.piece(Integer.BYTES).getInt() != length) {
                throw new Damage("the two lengths of a block differ");
            }
            if (frame != null) {
                return frame;
            }
        }
        if (!anyReadable && otherLink >= 0) {
            throw new OtherLink(otherLink);
        }
        return null;
    }

    private static int bodyOf(int length, int least) throws Damage {
        if (length < OVERHEAD + least || length % Integer.BYTES != 0) {
            throw new Damage("a block claims " + Integer.toUnsignedString(length) + " octets");
        }
        return length - OVERHEAD;
    }

    /** Returns the block's length, in the byte order that only the block's body tells. */
    private int beginSection(int bigEndianLength) throws IOException {
        in.order(ByteOrder.BIG_ENDIAN);
        int mark = in.piece(Integer.BYTES).getInt();
        if (mark != BYTE_ORDER && mark != Integer.reverseBytes(BYTE_ORDER)) {
            throw new Damage("a section has no byte-order mark");
        }
        in.order(mark == BYTE_ORDER ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int length = mark == BYTE_ORDER ? bigEndianLength : Integer.reverseBytes(bigEndianLength);
        in.skip(bodyOf(length, Integer.BYTES) - Integer.BYTES);
        ports.clear();
        return length;
    }

    private @Nullable Frame readBody(int type, int body) throws IOException {
        if (type == ENHANCED_PACKET || type == OLD_PACKET) {
            int room = bodyOf(body + OVERHEAD, PACKET_HEADER) - PACKET_HEADER;
            ByteBuffer header = in.piece(PACKET_HEADER);
            Port port = port(type == OLD_PACKET ? header.getShort(0) & 0xffff : header.getInt(0));
            lastNs = port.epochNs((long) header.getInt(4) << Integer.SIZE | Integer.toUnsignedLong(header.getInt(8)));
            return readFrame(port, Integer.toUnsignedLong(header.getInt(12)), header.getInt(16), room);
        }
        if (type == SIMPLE_PACKET) {
            int room = bodyOf(body + OVERHEAD, Integer.BYTES) - Integer.BYTES;
            int wireLength = in.piece(Integer.BYTES).getInt();
            return readFrame(port(0), Math.min(room, Integer.toUnsignedLong(wireLength)), wireLength, room);
        }
        if (type == INTERFACE) {
            readInterface(body);
        } else {
            in.skip(body);
        }
        return null;
    }

    private Port port(int index) throws Damage {
        if (index < 0 || index >= ports.size()) {
            throw new Damage("a frame is of an interface that was not described");
        }
        return ports.get(index);
    }

    private @Nullable Frame readFrame(Port port, long length, int wireLength, int room) throws IOException {
        LinkType link = LinkType.of(port.linkNumber);
        if (length > room) {
            throw new Damage("a frame is longer than its block");
        }
        if (link == null) {
            otherLink = port.linkNumber;
            skipped++;
            in.skip(room);
            return null;
        }
        Frame frame = in.frame(link, lastNs, length, wireLength);
        in.skip(room - length);
        return frame;
    }

    private void readInterface(int body) throws IOException {
        if (body < INTERFACE_HEADER || body > Input.LONGEST_FRAME || ports.size() == MAX_INTERFACES) {
            throw new Damage("an interface's description does not fit");
        }
        ByteBuffer block = in.piece(body);
        int link = block.getShort(0) & 0xffff;
        long ticksPerSecond = 1_000_000;
        long offsetSeconds = 0;
        int at = INTERFACE_HEADER;
        while (at + 2 * Integer.BYTES <= body) {
            int code = block.getShort(at);
            int length = block.getShort(at + 2) & 0xffff;
            at += Integer.BYTES;
            if (code == RESOLUTION_OPTION) {
                int exponent = block.get(at);
                ticksPerSecond = (long) Math.pow(exponent < 0 ? 2 : 10, exponent & 0x7f);
            } else if (code == OFFSET_OPTION && at + Long.BYTES <= body) {
                offsetSeconds = block.getLong(at);
            }
            at += padded(length);
        }
        ports.add(new Port(link, ticksPerSecond, offsetSeconds));
        if (LinkType.of(link) == null) {
            otherLink = link;
        } else {
            anyReadable = true;
        }
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }

    @Override
    public List<String> omissions() {
        return skipped == 0
                ? List.of()
                : List.of(skipped + " frames of " + LinkType.nameOf(otherLink) + " were left out");
    }
}
