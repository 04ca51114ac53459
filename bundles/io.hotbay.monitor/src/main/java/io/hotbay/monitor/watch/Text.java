package io.hotbay.monitor.watch;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.MmsData;
import io.hotbay.console.wire.Printable;
import io.hotbay.spi.model.UtcTime;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.StringJoiner;

/** Turns what frames hold into text of bounded length that cannot steer a terminal. All text from frames passes here. */
public final class Text {
    /** Longer than any reference of IEC 61850. */
    private static final int LONGEST = 160;

    private static final HexFormat COLONS = HexFormat.ofDelimiter(":");

    private Text() {}

    public static String of(byte[] data, int offset, int length) {
        return of(new String(data, offset, Math.min(length, 4 * LONGEST), StandardCharsets.UTF_8));
    }

    public static String of(String text) {
        String whole = isPlain(text) ? text : Printable.of(text);
        if (whole.length() <= LONGEST) {
            return whole;
        }
        return whole.substring(0, Character.isHighSurrogate(whole.charAt(LONGEST - 1)) ? LONGEST - 1 : LONGEST) + "...";
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    public static String mac(long address) {
        return COLONS.formatHex(ByteBuffer.allocate(Long.BYTES).putLong(address).array(), 2, Long.BYTES);
    }

    public static String octets(byte[] data, int offset, int length) {
        return of(COLONS.formatHex(data, offset, offset + Math.min(length, LONGEST)));
    }

    /** Writes an APPID as SCL does. */
    static String appId(int appId) {
        return HexFormat.of().withUpperCase().toHexDigits((short) appId);
    }

    /** Reads the rest of the reader's level as MMS Data, and returns it as a list. */
    static String values(BerReader in) throws BerException {
        StringJoiner list = new StringJoiner(" ");
        while (in.hasNext() && list.length() <= LONGEST) {
            list.add(value(in));
        }
        return of(list.toString());
    }

    /** Reads the reader's next element as MMS Data. */
    static String value(BerReader in) throws BerException {
        return switch (in.next()) {
            case MmsData.ARRAY, MmsData.STRUCTURE -> {
                String members = values(in.enter());
                in.leave();
                yield '{' + members + '}';
            }
            case MmsData.BOOLEAN -> Boolean.toString(in.bool());
            case MmsData.INTEGER -> Long.toString(in.integer());
            case MmsData.UNSIGNED -> Long.toUnsignedString(in.unsigned());
            case MmsData.BIT_STRING -> bits(in);
            case MmsData.FLOATING_POINT -> real(in);
            case MmsData.VISIBLE_STRING, MmsData.MMS_STRING -> '"' + of(in.array(), in.offset(), in.length()) + '"';
            case MmsData.UTC_TIME -> UtcTime.instant(in.unsigned()).toString();
            default -> '<' + octets(in.array(), in.offset(), in.length()) + '>';
        };
    }

    private static String bits(BerReader in) throws BerException {
        int count = Math.min(in.bitCount(), Long.SIZE);
        long flags = in.bits(count);
        StringBuilder text = new StringBuilder("b");
        for (int bit = 0; bit < count; bit++) {
            text.append((flags >> bit) & 1);
        }
        return text.toString();
    }

    private static String real(BerReader in) throws BerException {
        ByteBuffer content = ByteBuffer.wrap(in.array());
        return switch (in.length() - 1) {
            case Float.BYTES -> Float.toString(content.getFloat(in.offset() + 1));
            case Double.BYTES -> Double.toString(content.getDouble(in.offset() + 1));
            default -> throw BerException.BAD_CONTENT;
        };
    }
}
