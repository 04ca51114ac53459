package io.hotbay.ber;

import java.util.Arrays;

/**
 * Writes BER (X.690 §8) from front to back, with the shortest definite lengths. Tags are given as {@link BerReader}
 * returns them. Headers of other layers can share the buffer through the {@code raw} methods.
 *
 * <p>It is reused through {@link #reset}, and allocates only to outgrow its buffer. For one thread.
 */
public final class BerWriter {
    private byte[] data;
    private int length;
    private int[] openContents = new int[16];
    private int depth;

    public BerWriter(int capacity) {
        data = new byte[capacity];
    }

    /** Returns the size of a whole element that has this tag and this many content octets. */
    public static int sizeOf(int tag, int contentLength) {
        return tagSize(tag) + lengthSize(contentLength) + contentLength;
    }

    /** Returns the number of content octets of an INTEGER. */
    public static int integerSize(long value) {
        return (Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value)) / Byte.SIZE + 1;
    }

    static int tagSize(int tag) {
        return tag <= 0xff ? 1 : width(tag);
    }

    private static int lengthSize(int contentLength) {
        return contentLength < 0x80 ? 1 : 1 + width(contentLength);
    }

    private static int width(int value) {
        return (Integer.SIZE + 7 - Integer.numberOfLeadingZeros(value)) / Byte.SIZE;
    }

    /** Forgets what was written. */
    public BerWriter reset() {
        length = 0;
        depth = 0;
        return this;
    }

    /** Returns the array that holds what was written, from 0 on. A write may replace it. */
    public byte[] array() {
        return data;
    }

    /** Returns the number of octets written. Ending a long element adds to it, and moves that element's content. */
    public int length() {
        return length;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(data, length);
    }

    /** Opens an element whose content is whatever is written until {@link #end}. */
    public BerWriter begin(int tag) {
        header(tag, 0);
        if (depth == openContents.length) {
            openContents = Arrays.copyOf(openContents, 2 * depth);
        }
        openContents[depth++] = length;
        return this;
    }

    /** Closes the element last opened. */
    public BerWriter end() {
        int content = openContents[--depth];
        int size = length - content;
        int extra = lengthSize(size) - 1;
        if (extra > 0) {
            reserve(extra);
            System.arraycopy(data, content, data, content + extra, size);
        }
        length = content - 1;
        putLength(size);
        length += size;
        return this;
    }

    /** Closes every element that is open. */
    public BerWriter endAll() {
        while (depth > 0) {
            end();
        }
        return this;
    }

    /** Writes a tag and a length; the caller writes that much content. With length 0 it is a NULL. */
    public BerWriter header(int tag, int contentLength) {
        raw(tag, tagSize(tag));
        putLength(contentLength);
        return this;
    }

    /** Writes a BOOLEAN, true as 1. */
    public BerWriter bool(int tag, boolean value) {
        return fixed(tag, value ? 1 : 0, 1);
    }

    /** Writes an INTEGER, which serves unsigned types too. */
    public BerWriter integer(int tag, long value) {
        return fixed(tag, value, integerSize(value));
    }

    /** Writes an element that holds the low {@code size} octets of {@code value}, at most 8: a time stamp, say. */
    public BerWriter fixed(int tag, long value, int size) {
        return header(tag, size).raw(value, size);
    }

    /** Writes a BIT STRING of {@code count} bits, at most 64, whose bit n is {@code 1 << n} of {@code flags}. */
    public BerWriter bits(int tag, long flags, int count) {
        int size = (count + 7) / Byte.SIZE;
        header(tag, size + 1).raw(size * Byte.SIZE - count, 1);
        long used = count == Long.SIZE ? flags : flags & ((1L << count) - 1);
        return raw(Long.reverse(used) >>> (Long.SIZE - size * Byte.SIZE), size);
    }

    public BerWriter octets(int tag, byte[] content) {
        return octets(tag, content, 0, content.length);
    }

    public BerWriter octets(int tag, byte[] content, int from, int count) {
        return header(tag, count).raw(content, from, count);
    }

    /** Writes text as UTF-8, of which a VisibleString is a part. */
    public BerWriter text(int tag, String text) {
        begin(tag);
        int index = 0;
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            index += Character.charCount(codePoint);
            int size = Utf8.size(codePoint);
            reserve(size);
            for (int i = 0; i < size; i++) {
                data[length++] = Utf8.octet(codePoint, i);
            }
        }
        return end();
    }

    /** Writes the low {@code size} octets of {@code value}, at most 8, the highest first and with no header. */
    public BerWriter raw(long value, int size) {
        reserve(size);
        for (int i = size - 1; i >= 0; i--) {
            data[length++] = (byte) (value >> (i * Byte.SIZE));
        }
        return this;
    }

    /** Writes octets as they are. */
    public BerWriter raw(byte[] octets) {
        return raw(octets, 0, octets.length);
    }

    /** Writes octets as they are. */
    public BerWriter raw(byte[] octets, int from, int count) {
        reserve(count);
        System.arraycopy(octets, from, data, length, count);
        length += count;
        return this;
    }

    private void putLength(int size) {
        int extra = lengthSize(size) - 1;
        if (extra > 0) {
            raw(0x80 | extra, 1);
        }
        raw(size, Math.max(extra, 1));
    }

    private void reserve(int count) {
        if (count > data.length - length) {
            data = Arrays.copyOf(data, Math.max(2 * data.length, length + count));
        }
    }
}
