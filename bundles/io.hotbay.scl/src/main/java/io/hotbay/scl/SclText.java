package io.hotbay.scl;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a file, whatever its compression and encoding. ASCII reads alike in the encodings that need
 * guessing, so the guess waits for the first other byte and the file is read once.
 */
final class SclText extends Reader {
    private static final int WINDOW = 1 << 18;
    private static final int HEAD = 4096;
    private static final Pattern DECLARATION = Pattern.compile("^\\s*<\\?xml\\s[^<>]*\\?>");
    private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([^\"']*)");

    private final InputStream in;
    private final Problems problems;
    private final ByteBuffer bytes = ByteBuffer.allocate(WINDOW).flip();
    private final CharBuffer chars = CharBuffer.allocate(HEAD).flip();
    private final CharsetDecoder ascii = StandardCharsets.US_ASCII.newDecoder();
    private @Nullable CharsetDecoder decoder;
    private @Nullable IOException failure;
    private String declared = "";
    private boolean endOfBytes;
    private boolean exhausted;
    private int firstVisible = -1;
    private int line = 1;
    private char last = ' ';
    private char beforeLast = ' ';
    private long total;
    private long tokenStart;

    SclText(InputStream source, Problems problems) throws IOException {
        this.problems = problems;
        in = Unpacked.open(source);
        fillBytes();
        Charset wide = Encodings.wide(bytes);
        if (wide != null) {
            decoder = wide.newDecoder();
        }
        bytes.position(Encodings.markLength(bytes, wide == null ? StandardCharsets.UTF_8 : wide));
        takeDeclaration(wide == null ? StandardCharsets.ISO_8859_1 : wide);
    }

    /** Notes the declared encoding and hides the declaration, which the parser would hold to the letter. */
    private void takeDeclaration(Charset charset) {
        Matcher declaration = DECLARATION.matcher(
                new String(bytes.array(), bytes.position(), Math.min(HEAD, bytes.remaining()), charset));
        if (declaration.find()) {
            Matcher encoding = ENCODING.matcher(declaration.group());
            declared = encoding.find() ? encoding.group(1) : "";
            bytes.put(
                    bytes.position(), declaration.group().replaceAll("\\S", " ").getBytes(charset));
            firstVisible = '<';
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        try {
            while (!chars.hasRemaining()) {
                if (endOfBytes && !bytes.hasRemaining()) {
                    exhausted = true;
                    return -1;
                }
                decode();
            }
        } catch (IOException e) {
            failure = e;
            throw e;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decode() throws IOException {
        if (bytes.remaining() < HEAD) {
            fillBytes();
        }
        chars.clear();
        boolean malformed = false;
        if (decoder == null) {
            ascii.decode(bytes, chars, false);
            if (chars.position() == 0 && bytes.hasRemaining()) {
                fillBytes();
                decoder = Encodings.choose(sample(), declared, how -> problems.add(Flaw.ENCODING, line, how))
                        .newDecoder();
            }
        } else {
            CoderResult result = decoder.decode(bytes, chars, endOfBytes);
            malformed = result.isError() && chars.hasRemaining();
            if (malformed) {
                bytes.position(bytes.position() + result.length());
                chars.put('\uFFFD');
            }
        }
        chars.flip();
        account();
        if (malformed && decoder != null) {
            problems.add(Flaw.BAD_BYTES, line, "not " + decoder.charset());
        }
    }

    /** Returns the bytes ahead, after the two that were read last: they tell whether a character stands in a word. */
    private ByteBuffer sample() {
        return ByteBuffer.allocate(2 + bytes.remaining())
                .put((byte) beforeLast)
                .put((byte) last)
                .put(bytes.duplicate())
                .flip();
    }

    private void account() {
        char[] decoded = chars.array();
        for (int i = 0; i < chars.limit(); i++) {
            char c = decoded[i];
            beforeLast = last;
            last = c;
            if (c == '\r' || (c == '\n' && beforeLast != '\r')) {
                line++;
            } else if (firstVisible < 0 && !Character.isWhitespace(c)) {
                firstVisible = c;
            }
        }
        total += chars.limit();
        if (total > Limits.FILE_CHARACTERS) {
            throw new Refusal(line, "it has more than " + Limits.FILE_CHARACTERS + " characters", "Export fewer IEDs");
        }
        if (total - tokenStart > Limits.TOKEN_CHARACTERS) {
            throw new Refusal(
                    line,
                    "a tag or comment has more than " + Limits.TOKEN_CHARACTERS + " characters",
                    "Close or shorten it");
        }
    }

    /** Notes that the parser has handed over what it read. It holds a tag or comment whole, however long that is. */
    void startToken() {
        tokenStart = total;
    }

    private void fillBytes() throws IOException {
        if (!endOfBytes) {
            bytes.compact();
            bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
            endOfBytes = bytes.hasRemaining();
            bytes.flip();
        }
    }

    boolean isBlank() {
        return firstVisible < 0;
    }

    boolean startsWithMarkup() {
        return firstVisible == '<';
    }

    /** Returns whether the parser has asked for more than there is. */
    boolean isExhausted() {
        return exhausted;
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Throws what went wrong with the stream, if anything did: the parser passes it off as bad XML. */
    void throwFailure() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
