package io.hotbay.spi.protocol;

import java.util.Arrays;
import java.util.Objects;

/** A growing queue of octets: append at the end, consume from the front. Not safe for use by several threads. */
public final class Octets {
    private byte[] array = new byte[64];
    private int start;
    private int end;

    public int length() {
        return end - start;
    }

    /** Returns the octet at {@code index} from the front, from 0 to 255. */
    public int get(int index) {
        return array[start + Objects.checkIndex(index, length())] & 0xff;
    }

    /** Returns the array that holds the content from {@link #offset} on. An append may replace it. */
    public byte[] array() {
        return array;
    }

    public int offset() {
        return start;
    }

    public void append(byte[] data, int offset, int length) {
        if (length > array.length - end) {
            int kept = length();
            byte[] target = kept + length > array.length / 2 ? new byte[2 * (kept + length)] : array;
            System.arraycopy(array, start, target, 0, kept);
            array = target;
            start = 0;
            end = kept;
        }
        System.arraycopy(data, offset, array, end, length);
        end += length;
    }

    /** Drops {@code count} octets from the front. */
    public void consume(int count) {
        start += Objects.checkIndex(count, length() + 1);
        if (start == end) {
            clear();
        }
    }

    public void clear() {
        start = 0;
        end = 0;
    }

    public byte[] toByteArray() {
        return Arrays.copyOfRange(array, start, end);
    }
}
