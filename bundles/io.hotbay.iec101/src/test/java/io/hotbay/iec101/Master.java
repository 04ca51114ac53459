package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A master with a one-octet link address, which shares no code with the slave. Octets are hexadecimal text. */
final class Master {
    static final HexFormat HEX = HexFormat.ofDelimiter(" ");

    /** Every frame in both directions. */
    final List<byte[]> trace = new ArrayList<>();

    private final Scratch stage;
    private final Rehearsal.Peer line;
    private UnaryOperator<byte[]> wire = UnaryOperator.identity();
    private int countBit;

    /** Starts the slave with settings such as {@code baud=1200}, and leaves its link alone. */
    Master(Scratch stage, String... settings) {
        this.stage = stage;
        Map<String, String> values = new HashMap<>(Map.of("serial", "line"));
        Stream.of(settings).map(text -> text.split("=")).forEach(pair -> values.put(pair[0], pair[1]));
        stage.start(values);
        line = stage.line("line");
    }

    /** Returns a master that has started the link and fetched the end of initialisation. */
    static Master connected(Scratch stage, String... settings) {
        Master master = new Master(stage, settings);
        master.reset();
        assertThat(master.drain()).isNotEmpty().allMatch(asdu -> asdu.startsWith("46 01 04"));
        return master;
    }

    /** Returns a connected master for these rows below the header {@code ioa,type,reference,group,scale,select}. */
    static Master listing(Scratch stage, String rows, String... settings) {
        String list = "ioa,type,reference,group,scale,select,common address\n" + rows;
        stage.putFile("points.csv", list.getBytes(StandardCharsets.UTF_8));
        return connected(
                stage,
                Stream.concat(Stream.of("points=points.csv"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    static String fixed(String fields) {
        return "10 " + fields + trailer(fields);
    }

    static String variable(String fields) {
        return "68 %1$02x %1$02x 68 ".formatted(HEX.parseHex(fields).length) + fields + trailer(fields);
    }

    private static String trailer(String fields) {
        byte[] octets = HEX.parseHex(fields);
        return " %02x 16"
                .formatted(IntStream.range(0, octets.length).map(i -> octets[i]).sum() & 0xff);
    }

    /** Passes everything, in both directions, through a line that may damage it. */
    void useWire(UnaryOperator<byte[]> damage) {
        wire = damage;
    }

    /** Sends octets, and returns whatever comes back at once. */
    String raw(String octets) {
        trace.add(HEX.parseHex(octets));
        byte[] arriving = wire.apply(HEX.parseHex(octets));
        if (arriving.length > 0) {
            line.send(arriving);
        }
        return heard();
    }

    String heard() {
        List<byte[]> frames = line.take();
        trace.addAll(frames);
        return frames.stream().map(wire).map(HEX::formatHex).collect(Collectors.joining(" "));
    }

    /** Sends a frame until a sound one comes back. */
    String exchange(String frame) {
        for (int attempt = 0; attempt < 100; attempt++) {
            String reply = raw(frame);
            if (isSound(reply)) {
                return reply;
            }
            stage.advance(Duration.ofMillis(150));
            heard();
        }
        throw new AssertionError("no reply to " + frame);
    }

    static boolean isSound(String frame) {
        return frame.equals("e5")
                || (frame.length() == 14 && frame.equals(fixed(frame.substring(3, 8))))
                || (frame.length() > 24 && frame.equals(variable(frame.substring(12, frame.length() - 6))));
    }

    void reset() {
        exchange("10 49 01 4a 16");
        exchange("10 40 01 41 16");
        countBit = 0;
    }

    /** Returns the control field and address of the next counted frame. */
    String next(int function) {
        countBit ^= 0x20;
        return "%02x 01".formatted(0x50 | countBit | function);
    }

    /** Sends an ASDU, and returns the link's reply. */
    String send(String asdu) {
        return exchange(variable(next(3) + ' ' + asdu));
    }

    /** Asks for class 1 data, and returns the ASDU or nothing. */
    String poll() {
        String reply = exchange(fixed(next(10)));
        return reply.startsWith("68") ? reply.substring(18, reply.length() - 6) : "";
    }

    /** Polls until nothing comes. */
    List<String> drain() {
        List<String> asdus = new ArrayList<>();
        for (String asdu = poll(); !asdu.isEmpty(); asdu = poll()) {
            asdus.add(asdu);
            assertThat(asdus).hasSizeLessThan(2000);
        }
        return asdus;
    }

    /** Sends an ASDU, and returns all that follows. */
    List<String> ask(String asdu) {
        send(asdu);
        return drain();
    }
}
