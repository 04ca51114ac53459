package io.hotbay.console.shell;

import io.hotbay.console.wire.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Lets through text, line ends and tabs, and writes any other control character as its code. All output passes here, so
 * Felix's and vendors' commands cannot steer a terminal either. It leaves its target open.
 */
final class TextOutput extends OutputStream {
    private final OutputStream target;
    private final Runnable whenBroken;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);

    /** The start of a character whose rest has not come yet. */
    private ByteBuffer unfinished = ByteBuffer.allocate(0);

    TextOutput(OutputStream target, Runnable whenBroken) {
        this.target = target;
        this.whenBroken = whenBroken;
    }

    @Override
    public void write(int octet) {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] data, int offset, int length) {
        ByteBuffer octets = ByteBuffer.allocate(unfinished.remaining() + length)
                .put(unfinished)
                .put(data, offset, length)
                .flip();
        CharBuffer text = CharBuffer.allocate(octets.remaining());
        decoder.decode(octets, text, false);
        unfinished = octets;
        try {
            target.write(Printable.lines(text.flip().toString()).getBytes(StandardCharsets.UTF_8));
            target.flush();
        } catch (IOException e) {
            whenBroken.run();
        }
    }

    void line(String text) {
        byte[] octets = (text + '\n').getBytes(StandardCharsets.UTF_8);
        write(octets, 0, octets.length);
    }
}
