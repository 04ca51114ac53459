package io.hotbay.ber;

/** UTF-8 one octet at a time, so that text is compared and written without a temporary array. */
final class Utf8 {
    private Utf8() {}

    /** Returns the number of octets of a code point. */
    static int size(int codePoint) {
        if (codePoint < 0x800) {
            return codePoint < 0x80 ? 1 : 2;
        }
        if (codePoint > Character.MAX_VALUE) {
            return 4;
        }
        return Character.isSurrogate((char) codePoint) ? 1 : 3;
    }

    /** Returns one octet of a code point. Half a surrogate pair becomes a question mark, as in the JDK. */
    static byte octet(int codePoint, int index) {
        int size = size(codePoint);
        if (size == 1) {
            return (byte) (codePoint < 0x80 ? codePoint : '?');
        }
        int bits = codePoint >> (6 * (size - 1 - index));
        return (byte) (index == 0 ? (0xf00 >> size) | bits : 0x80 | (bits & 0x3f));
    }
}
