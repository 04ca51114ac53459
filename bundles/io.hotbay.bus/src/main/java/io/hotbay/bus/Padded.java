package io.hotbay.bus;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Text and octets in a field of fixed width, filled up with zeros (IEC 61850-8-1, Table A.2, and -9-2, Table 14). Only
 * Unicode text, and a value that has changed, allocate.
 */
public final class Padded {
    private Padded() {}

    /** Returns whether a type is text or octets. */
    public static boolean applies(BasicType basic) {
        BasicType.Kind kind = basic.kind();
        return kind == BasicType.Kind.OCTETS || kind == BasicType.Kind.VISIBLE || kind == BasicType.Kind.UNICODE;
    }

    /** Returns the width of such a field. */
    public static int widthOf(Leaf leaf) {
        return SampledValueBlock.widthOf(leaf);
    }

    /** Writes the content of a field, and returns whether the whole value went in. */
    public static boolean write(BerWriter out, Leaf leaf, Values values, int index) {
        int width = widthOf(leaf);
        int length;
        int taken;
        if (leaf.basic().kind() == BasicType.Kind.VISIBLE) {
            String text = values.text(index);
            length = text.length();
            taken = Math.min(length, width);
            for (int i = 0; i < taken; i++) {
                out.raw(text.charAt(i), 1);
            }
        } else {
            boolean isText = leaf.basic().kind() == BasicType.Kind.UNICODE;
            byte[] octets = isText ? values.text(index).getBytes(StandardCharsets.UTF_8) : values.octets(index);
            length = octets.length;
            taken = Math.min(length, width);
            while (isText && taken < length && (octets[taken] & 0xc0) == 0x80) {
                taken--;
            }
            out.raw(octets, 0, taken);
        }
        for (int i = taken; i < width; i++) {
            out.raw(0, 1);
        }
        return taken == length;
    }

    /** Reads the content of a field of any width, and returns whether its type can hold it. */
    public static boolean read(byte[] array, int offset, int width, Leaf leaf, Values values, int index) {
        BasicType basic = leaf.basic();
        if (basic.kind() == BasicType.Kind.OCTETS) {
            int end = offset + Math.min(width, basic.size());
            byte[] held = values.octets(index);
            if (!Arrays.equals(array, offset, end, held, 0, held.length)) {
                values.setOctets(index, Arrays.copyOfRange(array, offset, end));
            }
            return true;
        }
        String held = values.text(index);
        int length = 0;
        boolean same = true;
        for (; length < width && array[offset + length] != 0; length++) {
            byte octet = array[offset + length];
            if (basic.kind() == BasicType.Kind.VISIBLE && (octet < ' ' || octet > '~' || length == basic.size())) {
                return false;
            }
            same &= length < held.length() && held.charAt(length) == octet;
        }
        if (!same || length != held.length()) {
            values.setText(index, new String(array, offset, length, StandardCharsets.UTF_8));
        }
        return true;
    }
}
