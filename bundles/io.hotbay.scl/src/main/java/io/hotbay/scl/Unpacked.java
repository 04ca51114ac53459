package io.hotbay.scl;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** A gzip stream that stops as soon as it grows far more than SCL does, which is about twentyfold. */
final class Unpacked extends GZIPInputStream {
    private static final int BUFFER = 1 << 13;

    private long packed;
    private long unpacked;

    private Unpacked(InputStream in) throws IOException {
        super(in, BUFFER);
    }

    /** Returns the bytes of a file, unpacked if need be. Closing them leaves {@code source} open. */
    static InputStream open(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(new FilterInputStream(source) {
            @Override
            public void close() {
                // The stream is the caller's.
            }
        });
        in.mark(2);
        int magic = in.read() << 8 | in.read();
        in.reset();
        if (magic == ('P' << 8 | 'K')) {
            throw new Refusal(0, "it is a zip archive", "Unpack it and name the SCL file inside");
        }
        return magic == 0x1f8b ? new Unpacked(in) : in;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        packed += len;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        unpacked += Math.max(0, count);
        if (unpacked > Limits.FREELY_UNPACKED_BYTES && unpacked > packed * Limits.COMPRESSION) {
            throw new Refusal(
                    0,
                    "it unpacks to more than " + Limits.COMPRESSION + " times its size",
                    "If it is SCL, unpack it first");
        }
        return count;
    }
}
