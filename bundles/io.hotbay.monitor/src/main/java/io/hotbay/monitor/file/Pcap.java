package io.hotbay.monitor.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The classic format, in either byte order, with microseconds or nanoseconds. */
final class Pcap implements Format {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;
    private static final int FILE_HEADER = 24;
    private static final int LINK_OFFSET = 20;
    private static final int FRAME_HEADER = 16;

    private final Input in;
    private final long tickNs;
    private final LinkType link;

    Pcap(Input in, int magic) throws IOException {
        this.in = in;
        in.order(isMagic(magic) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        ByteBuffer header = in.piece(FILE_HEADER);
        tickNs = header.getInt(0) == NANOSECONDS ? 1 : 1000;
        // The upper half speaks of the check sequence.
        int number = header.getInt(LINK_OFFSET) & 0xffff;
        LinkType known = LinkType.of(number);
        if (known == null) {
            throw new OtherLink(number);
        }
        link = known;
    }

    static boolean startsWith(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    private static boolean isMagic(int magic) {
        return magic == MICROSECONDS || magic == NANOSECONDS;
    }

    @Override
    public @Nullable Frame next() throws IOException {
        if (in.isAtEnd()) {
            return null;
        }
        ByteBuffer header = in.piece(FRAME_HEADER);
        long epochNs = Integer.toUnsignedLong(header.getInt()) * 1_000_000_000L + header.getInt() * tickNs;
        return in.frame(link, epochNs, Integer.toUnsignedLong(header.getInt()), header.getInt());
    }
}
