package io.hotbay.monitor.file;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads a pcap or pcapng capture, plain or in gzip, from start to end with a fixed amount of memory. */
public final class CaptureFile {
    private static final int BUFFER = 1 << 16;
    private static final int GZIP = 0x1f8b;

    private CaptureFile() {}

    /**
     * Passes on each frame, for as long as {@code sink} returns true.
     *
     * @return a sentence for each part that could not be read, such as what follows a cut
     * @throws ConfigurationException if it is no capture, or one of another link type
     */
    public static List<String> read(InputStream source, String name, Predicate<Frame> sink) throws IOException {
        List<String> warnings = new ArrayList<>();
        Format format = null;
        long frames = 0;
        try {
            format = open(source, name);
            for (Frame frame = format.next(); frame != null && sink.test(frame); frame = format.next()) {
                frames++;
            }
        } catch (Format.OtherLink e) {
            throw new ConfigurationException(name + " has " + e.getMessage()
                    + "; the monitor reads Ethernet, and Linux's cooked captures of the interface 'any'");
        } catch (EOFException e) {
            if (format == null) {
                throw new ConfigurationException(name + " is empty, or ends within the header of a capture");
            }
            warnings.add("it is cut off after frame " + frames + ", and was read up to there");
        } catch (Damage | ZipException e) {
            warnings.add("it is damaged after frame " + frames + " (" + e.getMessage() + "), and was read up to there");
        }
        if (format != null) {
            warnings.addAll(format.omissions());
        }
        return warnings;
    }

    private static Format open(InputStream source, String name) throws IOException {
        InputStream in = new BufferedInputStream(source, BUFFER);
        if (magicOf(in) >>> Short.SIZE == GZIP) {
            in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
        }
        int magic = magicOf(in);
        if (magic == Pcapng.SECTION) {
            return new Pcapng(new Input(in));
        }
        if (Pcap.startsWith(magic)) {
            return new Pcap(new Input(in), magic);
        }
        throw new ConfigurationException(name + " is neither a pcap nor a pcapng file");
    }

    private static int magicOf(InputStream in) throws IOException {
        in.mark(Integer.BYTES);
        byte[] magic = in.readNBytes(Integer.BYTES);
        in.reset();
        if (magic.length < Integer.BYTES) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(magic).getInt();
    }
}
