package io.hotbay.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hotbay.host.slot.SuspendedSlot;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.SlotState;
import io.hotbay.spi.protocol.SlotState.Kind;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a slot holds, as one line of words for each container. Whatever is zero or empty is left out. Octets are
 * hexadecimal, and names and text are escaped as in a URL.
 *
 * <pre>
 * input OCTETS
 * longs NAME SIZE INDEX=NUMBER...
 * octets NAME OCTETS
 * values NAME SIZE INDEX=NUMBER|'TEXT|xOCTETS...
 * queue NAME xOCTETS...
 * table NAME KEY=OCTETS...
 * </pre>
 */
final class StateText {
    private static final HexFormat HEX = HexFormat.of();
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[^!-~]+|[%+=]");

    private StateText() {}

    static String write(SuspendedSlot slot) {
        StringBuilder text = new StringBuilder();
        if (slot.input().length() > 0) {
            text.append("input ")
                    .append(HEX.formatHex(slot.input().toByteArray()))
                    .append('\n');
        }
        for (Kind kind : Kind.values()) {
            for (String name : slot.state().names(kind)) {
                List<String> words = wordsOf(slot.state(), kind, name);
                if (!words.isEmpty()) {
                    text.append(kind.name().toLowerCase(Locale.ROOT))
                            .append(' ')
                            .append(escape(name));
                    text.append(sizeOf(slot.state(), kind, name)).append(' ');
                    text.append(String.join(" ", words)).append('\n');
                }
            }
        }
        return text.toString();
    }

    private static String sizeOf(SlotState state, Kind kind, String name) {
        return switch (kind) {
            case LONGS -> " " + state.longs(name, 0).length;
            case VALUES -> " " + state.values(name, 0).size();
            case OCTETS, QUEUE, TABLE -> "";
        };
    }

    private static List<String> wordsOf(SlotState state, Kind kind, String name) {
        return switch (kind) {
            case LONGS -> wordsOf(state.longs(name, 0));
            case OCTETS ->
                state.octets(name).length() == 0
                        ? List.of()
                        : List.of(HEX.formatHex(state.octets(name).toByteArray()));
            case VALUES -> wordsOf(state.values(name, 0));
            case QUEUE ->
                state.queue(name).stream()
                        .map(entry -> "x" + HEX.formatHex(entry))
                        .toList();
            case TABLE ->
                state.table(name).entrySet().stream()
                        .map(entry -> escape(entry.getKey()) + '=' + HEX.formatHex(entry.getValue()))
                        .toList();
        };
    }

    private static List<String> wordsOf(long[] longs) {
        return IntStream.range(0, longs.length)
                .filter(i -> longs[i] != 0)
                .mapToObj(i -> i + "=" + longs[i])
                .toList();
    }

    private static List<String> wordsOf(Values values) {
        return IntStream.range(0, values.size())
                .filter(i -> !leafOf(values, i).equals("0"))
                .mapToObj(i -> i + "=" + leafOf(values, i))
                .toList();
    }

    private static String leafOf(Values values, int index) {
        if (!values.text(index).isEmpty()) {
            return "'" + escape(values.text(index));
        }
        byte[] octets = values.octets(index);
        return octets.length > 0 ? "x" + HEX.formatHex(octets) : Long.toString(values.number(index));
    }

    /** Makes the slot hold nothing but zeros and empty containers, as if no machine had run in it. */
    static void clear(SuspendedSlot slot) {
        SlotState state = slot.state();
        slot.input().clear();
        state.names(Kind.LONGS).forEach(name -> Arrays.fill(state.longs(name, 0), 0));
        state.names(Kind.OCTETS).forEach(name -> state.octets(name).clear());
        state.names(Kind.QUEUE).forEach(name -> state.queue(name).clear());
        state.names(Kind.TABLE).forEach(name -> state.table(name).clear());
        for (String name : state.names(Kind.VALUES)) {
            Values values = state.values(name, 0);
            values.set(0, new Values(values.size()), 0, values.size());
        }
    }

    /** Adds the content of one line to the slot. */
    static void read(String line, SuspendedSlot slot) {
        List<String> words = List.of(line.split(" ", -1));
        SlotState state = slot.state();
        String name = unescape(words.get(1));
        List<String> rest = words.subList(2, words.size());
        switch (words.get(0)) {
            case "input" -> append(slot.input(), words.get(1));
            case "longs" -> {
                long[] longs = state.longs(name, Integer.parseInt(rest.get(0)));
                rest.stream()
                        .skip(1)
                        .forEach(word -> longs[Integer.parseInt(keyOf(word))] = Long.parseLong(valueOf(word)));
            }
            case "octets" -> append(state.octets(name), rest.get(0));
            case "values" -> {
                int size = Integer.parseInt(rest.get(0));
                Values values = state.values(name, size);
                if (values.size() != size) {
                    throw new IllegalStateException(name + " had " + size + " values, and now has " + values.size());
                }
                rest.stream().skip(1).forEach(word -> setLeaf(values, Integer.parseInt(keyOf(word)), valueOf(word)));
            }
            case "queue" -> rest.forEach(word -> state.queue(name).add(HEX.parseHex(word.substring(1))));
            case "table" -> rest.forEach(word -> state.table(name).put(keyOf(word), HEX.parseHex(valueOf(word))));
            default -> throw new IllegalArgumentException("no container is of the kind " + words.get(0));
        }
    }

    private static void setLeaf(Values values, int index, String leaf) {
        switch (leaf.charAt(0)) {
            case '\'' -> values.setText(index, unescape(leaf.substring(1)));
            case 'x' -> values.setOctets(index, HEX.parseHex(leaf.substring(1)));
            default -> values.setNumber(index, Long.parseLong(leaf));
        }
    }

    private static void append(Octets octets, String digits) {
        byte[] content = HEX.parseHex(digits);
        octets.append(content, 0, content.length);
    }

    private static String keyOf(String pair) {
        return unescape(pair.substring(0, pair.indexOf('=')));
    }

    private static String valueOf(String pair) {
        return pair.substring(pair.indexOf('=') + 1);
    }

    static String escape(String text) {
        return NEEDS_ESCAPE.matcher(text).replaceAll(found -> URLEncoder.encode(found.group(), UTF_8));
    }

    private static String unescape(String word) {
        return URLDecoder.decode(word, UTF_8);
    }
}
