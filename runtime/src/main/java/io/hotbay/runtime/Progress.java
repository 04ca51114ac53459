package io.hotbay.runtime;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Shows how much of a long input has been read, on one line of standard error, if that is a terminal. */
final class Progress extends FilterInputStream {
    private static final long EVERY_NS = 500_000_000L;
    private static final long MEGABYTE = 1_000_000;
    private static final String CLEAR_LINE = "\r\u001b[K";

    private final boolean terminal = Boolean.getBoolean("hotbay.progress");
    private final long size;
    private long position;
    private long shownNs = System.nanoTime();
    private boolean shown;

    /** Follows a stream of this size, which is 0 if unknown. */
    Progress(InputStream in, long size) {
        super(in);
        this.size = size;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        position += Math.max(count, 0);
        if (terminal && System.nanoTime() - shownNs > EVERY_NS) {
            shownNs = System.nanoTime();
            shown = true;
            String share = size > 0 ? " of " + size / MEGABYTE + " MB, " + 100 * position / size + " %" : " MB";
            System.err.print(CLEAR_LINE + "hotbay: read " + position / MEGABYTE + share);
            System.err.flush();
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        if (shown) {
            System.err.print(CLEAR_LINE);
            System.err.flush();
        }
        in.close();
    }
}
