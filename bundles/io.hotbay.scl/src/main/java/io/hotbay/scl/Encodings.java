package io.hotbay.scl;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's encoding from its bytes, since tools and editors leave declarations that are wrong. */
final class Encodings {
    private static final Set<String> CHINESE = Set.of("GB2312", "GBK", "GB18030");
    private static final Set<String> WESTERN = Set.of("ISO-8859-1", "windows-1252");

    /** What Chinese bytes become when they happen to be valid UTF-8: phonetic signs, lone accents, old Cyrillic. */
    private static final Pattern UNLIKELY = Pattern.compile("[\\u0180-\\u0217\\u021c-\\u036f\\u0460-\\u052f]");

    /** Armenian, Hebrew and Arabic, which are as unlikely in a file that says it is Chinese. */
    private static final Pattern UNLIKELY_IF_CHINESE = Pattern.compile("[\\u0530-\\u07ff]");

    private Encodings() {}

    /** Returns the form of UTF-16 or UTF-32 that the start of a file shows, or null. */
    static @Nullable Charset wide(ByteBuffer start) {
        for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            Charset charset = Charset.forName(name);
            if ("\uFEFF< \t\r\n"
                    .chars()
                    .anyMatch(first -> startsWith(start, charset.encode(Character.toString(first))))) {
                return charset;
            }
        }
        return null;
    }

    /** Returns the length of the byte-order mark at the start of a file. */
    static int markLength(ByteBuffer start, Charset charset) {
        ByteBuffer mark = charset.encode("\uFEFF");
        return startsWith(start, mark) ? mark.remaining() : 0;
    }

    private static boolean startsWith(ByteBuffer bytes, ByteBuffer prefix) {
        return bytes.remaining() >= prefix.remaining()
                && bytes.slice(0, prefix.remaining()).equals(prefix);
    }

    /**
     * Returns the encoding of a sample that holds a byte beyond ASCII.
     *
     * @param doubts is told what was assumed, unless bytes and declaration agree
     */
    static Charset choose(ByteBuffer sample, String declaration, Consumer<String> doubts) {
        String declared = canonical(declaration);
        String latin = StandardCharsets.ISO_8859_1.decode(sample.duplicate()).toString();
        String chosen;
        if (isUtf8(sample, latin, declared)) {
            chosen = "UTF-8";
        } else if (isOtherCodePage(declared) && fits(sample, declared)) {
            chosen = declared;
        } else {
            chosen = fits(sample, "GB18030") && isChinese(latin, declared) ? "GB18030" : "windows-1252";
        }
        if (!family(chosen).equals(family(declaration.isEmpty() ? "UTF-8" : declared))) {
            doubts.accept("declared as " + (declaration.isEmpty() ? "nothing" : declaration) + ", read as " + chosen);
        }
        return Charset.forName(chosen);
    }

    /** Returns Java's name for an encoding, or nothing if it has none. */
    private static String canonical(String name) {
        try {
            return Charset.forName(name).name();
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static String family(String name) {
        if (CHINESE.contains(name)) {
            return "GB18030";
        }
        return WESTERN.contains(name) ? "windows-1252" : name;
    }

    private static boolean isOtherCodePage(String name) {
        return !name.isEmpty() && !name.contains("UTF") && !CHINESE.contains(name) && !WESTERN.contains(name);
    }

    /** A few broken characters among many whole ones are still UTF-8: tools cut texts by the byte. */
    private static boolean isUtf8(ByteBuffer sample, String latin, String declared) {
        String text = StandardCharsets.UTF_8.decode(sample.duplicate()).toString();
        if (fits(sample, "UTF-8")) {
            boolean unlikely = UNLIKELY.matcher(text).find()
                    || (CHINESE.contains(declared)
                            && UNLIKELY_IF_CHINESE.matcher(text).find());
            return !(unlikely && fits(sample, "GB18030") && Oddness.asChinese(latin) == 0);
        }
        long broken = text.chars().filter(c -> c == '\uFFFD').count();
        return text.chars().filter(c -> c > 0x7f).count() > 4 * broken;
    }

    /** A declaration holds unless the other reading is less than half as strange. */
    private static boolean isChinese(String latin, String declared) {
        int asChinese = Oddness.asChinese(latin);
        int asWestern = Oddness.asWestern(latin);
        if (CHINESE.contains(declared)) {
            return asChinese <= 2 * asWestern;
        }
        return (WESTERN.contains(declared) ? 2 * asChinese : asChinese) < asWestern;
    }

    /** Returns whether the sample decodes, but for a character that its end may cut. */
    private static boolean fits(ByteBuffer sample, String charset) {
        CharsetDecoder decoder = Charset.forName(charset).newDecoder();
        return !decoder.decode(sample.duplicate(), CharBuffer.allocate(2 * sample.remaining()), false)
                .isError();
    }
}
