package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A 104 master that shares no code with the slave. Octets are hexadecimal text. */
final class Master {
    static final int PORT = 2404;
    static final HexFormat HEX = HexFormat.ofDelimiter(" ");
    static final String START = "68 04 07 00 00 00";
    static final String STARTED = "68 04 0b 00 00 00";
    static final String STOP = "68 04 13 00 00 00";
    static final String STOPPED = "68 04 23 00 00 00";
    static final String TEST = "68 04 43 00 00 00";
    static final String TESTED = "68 04 83 00 00 00";

    final Rehearsal.Peer connection;

    /** Every frame of the slave. */
    final List<byte[]> trace = new ArrayList<>();

    private int sent;
    private int received;

    Master(Scratch stage, String from) {
        connection = stage.connect(PORT, from);
    }

    /** Starts the slave with settings such as {@code k=3}. */
    static Scratch serve(Scratch stage, String... settings) {
        Map<String, String> values = new HashMap<>(Map.of("port", Integer.toString(PORT)));
        Stream.of(settings).map(text -> text.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        stage.start(values);
        return stage;
    }

    /** Returns a master that has started and has taken all that waited. */
    static Master started(Scratch stage, String from) {
        Master master = new Master(stage, from);
        assertThat(master.start()).startsWith(STARTED);
        return master;
    }

    List<String> start() {
        connection.send(HEX.parseHex(START));
        return drain();
    }

    List<String> raw(String octets) {
        connection.send(HEX.parseHex(octets));
        return heard();
    }

    /** Returns what has come, without acknowledging it: the ASDU of an I-frame, and any other frame whole. */
    List<String> heard() {
        List<String> frames = new ArrayList<>();
        for (byte[] frame : connection.take()) {
            trace.add(frame);
            String text = HEX.formatHex(frame);
            boolean information = frame[2] % 2 == 0;
            if (information) {
                assertThat(text.substring(6, 11)).isEqualTo(number(received++));
            }
            frames.add(information ? text.substring(18) : text);
        }
        return frames;
    }

    private static String number(int count) {
        return "%02x %02x".formatted(count << 1 & 0xff, count >> 7 & 0xff);
    }

    void send(String asdu) {
        connection.send(HEX.parseHex(
                "68 %02x %s %s %s".formatted(4 + HEX.parseHex(asdu).length, number(sent++), number(received), asdu)));
    }

    List<String> acknowledge() {
        return raw("68 04 01 00 " + number(received));
    }

    /** Acknowledges until nothing more comes. */
    List<String> drain() {
        List<String> all = new ArrayList<>(heard());
        for (List<String> more = acknowledge(); !more.isEmpty(); more = acknowledge()) {
            all.addAll(more);
        }
        return all;
    }

    List<String> ask(String asdu) {
        send(asdu);
        return drain();
    }

    /** Returns the values of the single-point events among some frames. */
    static String events(List<String> frames) {
        return frames.stream()
                .filter(asdu -> asdu.startsWith("1e"))
                .flatMap(asdu -> IntStream.range(0, HEX.parseHex(asdu)[1])
                        .mapToObj(i -> Integer.toString(HEX.parseHex(asdu)[9 + 11 * i])))
                .collect(Collectors.joining());
    }
}
