package io.hotbay.runtime.constants;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * Gives different identifiers to the members of one class or package. Where names clash, the suffix follows from the
 * text and not from its place, so that a change of the file cannot make a constant stand for its neighbour.
 */
final class Scope {
    private Scope() {}

    /** Names fields. */
    static Map<String, String> ofFields(Collection<String> texts, Set<String> reserved) {
        return name(texts, reserved, UnaryOperator.identity());
    }

    /** Names classes, whose files must differ by more than their letter case. */
    static Map<String, String> ofClasses(Collection<String> texts, Set<String> reserved) {
        return name(texts, reserved, name -> name.toLowerCase(Locale.ROOT));
    }

    private static Map<String, String> name(Collection<String> texts, Set<String> reserved, UnaryOperator<String> key) {
        Map<String, List<String>> rivals =
                texts.stream().distinct().collect(Collectors.groupingBy(text -> key.apply(JavaText.identifier(text))));
        Map<String, String> names = new LinkedHashMap<>();
        for (String text : texts) {
            String name = JavaText.identifier(text);
            boolean alone = rivals.getOrDefault(key.apply(name), List.of()).size() == 1;
            names.put(text, alone && !reserved.contains(name) ? name : name + '_' + checksum(text));
        }
        return names;
    }

    private static String checksum(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }
}
