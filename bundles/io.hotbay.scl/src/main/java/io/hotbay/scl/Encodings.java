package io.hotbay.scl;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's encoding from its bytes, since tools and editors leave declarations that are wrong. */
final class Encodings {
    private static final Set<String> CHINESE = Set.of("GB2312", "GBK", "GB18030");
    private static final Set<String> WESTERN = Set.of("ISO-8859-1", "windows-1252");
    private static final Pattern HIGH_RUN = Pattern.compile("[\\x80-\\xff]+");
    private static final Pattern LONG_HIGH_RUN = Pattern.compile("[\\x80-\\xff]{4}");
    /** What Chinese bytes become when they happen to be valid UTF-8. */
    private static final Pattern UNLIKELY = Pattern.compile("[\\u0250-\\u036f\\u0500-\\u07ff]");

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
     * Returns the encoding of a sample that starts with a byte beyond ASCII.
     *
     * @param doubts is told what was assumed, unless bytes and declaration agree
     */
    static Charset choose(ByteBuffer sample, String declaration, Consumer<String> doubts) {
        String declared = canonical(declaration);
        String latin = StandardCharsets.ISO_8859_1.decode(sample.duplicate()).toString();
        boolean hasLongRun = LONG_HIGH_RUN.matcher(latin).find();
        String chosen;
        if (isUtf8(sample, declared)) {
            chosen = "UTF-8";
        } else if (WESTERN.contains(declared)) {
            chosen = hasLongRun && looksChinese(sample, latin) ? "GB18030" : "windows-1252";
        } else if (CHINESE.contains(declared) && fits(sample, "GB18030")) {
            chosen = hasLongRun || looksChinese(sample, latin) ? "GB18030" : "windows-1252";
        } else if (!declared.isEmpty() && !declared.contains("UTF") && fits(sample, declared)) {
            chosen = declared;
        } else {
            chosen = looksChinese(sample, latin) ? "GB18030" : "windows-1252";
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

    /** A few broken characters among many whole ones are still UTF-8: tools cut texts by the byte. */
    private static boolean isUtf8(ByteBuffer sample, String declared) {
        String text = StandardCharsets.UTF_8.decode(sample.duplicate()).toString();
        if (fits(sample, "UTF-8")) {
            return !(CHINESE.contains(declared) && UNLIKELY.matcher(text).find() && fits(sample, "GB18030"));
        }
        long broken = text.chars().filter(c -> c == '\uFFFD').count();
        return text.chars().filter(c -> c > 0x7f).count() > 4 * broken;
    }

    /** Accented letters stand alone or in pairs inside words; Chinese characters come in runs of pairs. */
    private static boolean looksChinese(ByteBuffer sample, String latin) {
        int balance = 0;
        for (Matcher run = HIGH_RUN.matcher(latin); run.find(); ) {
            int length = run.end() - run.start();
            boolean inWord = run.end() < latin.length() && Character.isLowerCase(latin.charAt(run.end()));
            balance += length == 1 || (length == 2 && inWord) ? -2 : length;
        }
        return balance > 0 && fits(sample, "GB18030");
    }

    /** Returns whether the sample decodes, but for a character that its end may cut. */
    private static boolean fits(ByteBuffer sample, String charset) {
        CharsetDecoder decoder = Charset.forName(charset).newDecoder();
        return !decoder.decode(sample.duplicate(), CharBuffer.allocate(2 * sample.remaining()), false)
                .isError();
    }
}
