package io.hotbay.ber;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * A cursor over BER (X.690 §8), with definite or indefinite lengths. {@link #next} makes the following element the
 * current one; read its content, {@link #enter} it, or ignore it. A tag is its identifier octets as one number, such as
 * {@code 0x83} or {@code 0xbf48}.
 *
 * <p>It is reused through {@link #reset}, never changes the array, and allocates nothing except where it returns a
 * string or an array. For one thread.
 */
public final class BerReader {
    /** What {@link #peek} returns after the last element. */
    public static final int END = -1;

    private static final int DEFAULT_DEPTH = 32;
    private static final int CONSTRUCTED = 0x20;
    private static final int INDEFINITE = -1;
    private static final int MAX_TAG_OCTETS = 3;

    private final int[] outerLimits;
    private final int[] outerPositions;
    private byte[] data = {};
    private int depth;
    private int position;
    private int limit;
    private int tag;
    private int start;
    private int offset;
    private int length;

    public BerReader() {
        this(DEFAULT_DEPTH);
    }

    /** Makes a reader that refuses to go more than {@code maxDepth} elements deep. */
    public BerReader(int maxDepth) {
        outerLimits = new int[maxDepth];
        outerPositions = new int[maxDepth];
    }

    /** Starts on {@code count} octets of {@code array}. */
    public BerReader reset(byte[] array, int from, int count) {
        Objects.checkFromIndexSize(from, count, array.length);
        data = array;
        depth = 0;
        position = from;
        limit = from + count;
        start = from;
        offset = from;
        length = 0;
        return this;
    }

    /** Returns whether another element follows at this level. */
    public boolean hasNext() {
        return position < limit;
    }

    /** Returns the tag of the following element without moving, or {@link #END}. */
    public int peek() throws BerException {
        return hasNext() ? tagAt(position) : END;
    }

    /** Moves to the following element and returns its tag. */
    public int next() throws BerException {
        if (!hasNext()) {
            throw BerException.MISSING_ELEMENT;
        }
        start = position;
        tag = readHeader(position);
        if (length == INDEFINITE) {
            int content = offset;
            position = endOfIndefinite(content);
            offset = content;
            length = position - 2 - content;
        } else {
            position = offset + length;
        }
        return tag;
    }

    /** Moves to the following element, which must have this tag. */
    public BerReader expect(int wanted) throws BerException {
        if (next() != wanted) {
            throw BerException.MISSING_ELEMENT;
        }
        return this;
    }

    /** Moves to the following element only if it has this tag, and returns whether it did. */
    public boolean optional(int wanted) throws BerException {
        if (peek() != wanted) {
            return false;
        }
        next();
        return true;
    }

    /** Skips to the next element at this level that has this tag, and returns whether there is one. */
    public boolean seek(int wanted) throws BerException {
        while (hasNext()) {
            if (next() == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Goes into the current element, to stand before the first element of its content. */
    public BerReader enter() throws BerException {
        if (depth == outerLimits.length) {
            throw BerException.TOO_DEEP;
        }
        outerLimits[depth] = limit;
        outerPositions[depth++] = position;
        position = offset;
        limit = offset + length;
        return this;
    }

    /** Skips the rest of the element last entered, to stand after it. */
    public BerReader leave() {
        limit = outerLimits[--depth];
        position = outerPositions[depth];
        return this;
    }

    /** Returns the tag of the current element. */
    public int tag() {
        return tag;
    }

    public byte[] array() {
        return data;
    }

    /** Returns where the current element, with its tag, starts in the array. */
    public int start() {
        return start;
    }

    /** Returns where the following element starts in the array. */
    public int position() {
        return position;
    }

    /** Returns where the content of the current element starts in the array. */
    public int offset() {
        return offset;
    }

    /** Returns the number of content octets of the current element. */
    public int length() {
        return length;
    }

    /** Returns the content as a BOOLEAN: any octet but zero is true. */
    public boolean bool() throws BerException {
        if (length != 1) {
            throw BerException.BAD_CONTENT;
        }
        return data[offset] != 0;
    }

    /** Returns whether the content, as an INTEGER, is within the range of a {@code long}. */
    public boolean fitsLong() {
        for (int at = offset; at < offset + length - Long.BYTES; at++) {
            if (data[at] != data[at + 1] >> 7) {
                return false;
            }
        }
        return true;
    }

    /** Returns the content as an INTEGER. Needless leading octets are allowed, as fixed-length GOOSE has them. */
    public long integer() throws BerException {
        if (length == 0 || !fitsLong()) {
            throw BerException.BAD_CONTENT;
        }
        return fold(data[offset] >> 7);
    }

    /**
     * Returns the content as a number without a sign, since real devices leave out the zero octet before a high bit.
     * Eight octets fill the {@code long}, which suits time stamps.
     */
    public long unsigned() throws BerException {
        if (length == 0) {
            throw BerException.BAD_CONTENT;
        }
        for (int at = offset; at < offset + length - Long.BYTES; at++) {
            if (data[at] != 0) {
                throw BerException.BAD_CONTENT;
            }
        }
        return fold(0);
    }

    /** Returns the number of bits in the content as a BIT STRING. */
    public int bitCount() throws BerException {
        if (length == 0 || (data[offset] & 0xff) > (length == 1 ? 0 : 7)) {
            throw BerException.BAD_CONTENT;
        }
        return (length - 1) * Byte.SIZE - data[offset];
    }

    /** Returns the first {@code count} bits, at most 64, bit n as {@code 1 << n}. Missing bits are zero. */
    public long bits(int count) throws BerException {
        long flags = 0;
        for (int bit = Math.min(count, bitCount()) - 1; bit >= 0; bit--) {
            flags = flags << 1 | ((data[offset + 1 + (bit >> 3)] >> (7 - (bit & 7))) & 1);
        }
        return flags;
    }

    /** Returns a copy of the content. */
    public byte[] octets() {
        return Arrays.copyOfRange(data, offset, offset + length);
    }

    /** Returns the content as UTF-8 text, of which a VisibleString is a part. */
    public String text() {
        return new String(data, offset, length, StandardCharsets.UTF_8);
    }

    public boolean contentEquals(byte[] octets) {
        return Arrays.equals(data, offset, offset + length, octets, 0, octets.length);
    }

    /** Returns whether the content is this text in UTF-8. */
    public boolean contentEquals(String text) {
        int at = offset;
        int end = offset + length;
        int index = 0;
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            index += Character.charCount(codePoint);
            for (int i = 0; i < Utf8.size(codePoint); i++) {
                if (at == end || data[at++] != Utf8.octet(codePoint, i)) {
                    return false;
                }
            }
        }
        return at == end;
    }

    private long fold(long seed) {
        long value = seed;
        for (int at = offset; at < offset + length; at++) {
            value = value << Byte.SIZE | (data[at] & 0xff);
        }
        return value;
    }

    private int tagAt(int from) throws BerException {
        int found = octetAt(from);
        if ((found & 0x1f) != 0x1f) {
            return found;
        }
        for (int i = 1; i < MAX_TAG_OCTETS; i++) {
            found = found << Byte.SIZE | octetAt(from + i);
            if ((found & 0x80) == 0) {
                return found;
            }
        }
        throw BerException.BAD_TAG;
    }

    /** Sets {@link #offset} and {@link #length} from the header at {@code from}, and returns its tag. */
    private int readHeader(int from) throws BerException {
        int found = tagAt(from);
        int at = from + BerWriter.tagSize(found);
        int first = octetAt(at++);
        long size = first < 0x80 ? first : 0;
        if (first == 0x80) {
            if ((data[from] & CONSTRUCTED) == 0) {
                throw BerException.BAD_LENGTH;
            }
            size = INDEFINITE;
        }
        for (int left = first - 0x80; left > 0; left--) {
            size = size << Byte.SIZE | octetAt(at++);
            if (size > Integer.MAX_VALUE) {
                throw BerException.BAD_LENGTH;
            }
        }
        if (size > limit - at) {
            throw BerException.TRUNCATED;
        }
        offset = at;
        length = (int) size;
        return found;
    }

    /** Returns the position after the end-of-contents octets that close the content at {@code from}. */
    private int endOfIndefinite(int from) throws BerException {
        int at = from;
        int open = 1;
        while (open > 0) {
            if (octetAt(at) == 0 && octetAt(at + 1) == 0) {
                at += 2;
                open--;
                continue;
            }
            readHeader(at);
            at = offset + Math.max(length, 0);
            if (length == INDEFINITE && depth + ++open > outerLimits.length) {
                throw BerException.TOO_DEEP;
            }
        }
        return at;
    }

    private int octetAt(int at) throws BerException {
        if (at >= limit) {
            throw BerException.TRUNCATED;
        }
        return data[at] & 0xff;
    }
}
