package io.hotbay.goose;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A GOOSE frame as hexadecimal fields by tag, made and read without the product's codec. */
final class Frame {
    private static final HexFormat HEX = HexFormat.of();

    String destination = "010ccd010001";
    String vlanTag = "8100c1a5";
    String appId = "3001";
    String reserved = "00000000";
    String tail = "";

    private final Map<Integer, String> fields = new TreeMap<>();

    /** Returns a good message of PUB's block Trip, whose time follows its stNum. */
    static Frame trip(long stNum, long sqNum, boolean trips, int count) {
        return new Frame()
                .text(0x80, Stage.TRIP)
                .number(0x81, 2000)
                .text(0x82, "PUBLD/LLN0$Trips")
                .text(0x83, "TripId")
                .time(1_700_000_000 + stNum % 1000)
                .number(0x85, stNum)
                .number(0x86, sqNum)
                .hex(0x87, "00")
                .number(0x88, 7)
                .hex(0x89, "00")
                .number(0x8a, 3)
                .hex(0xab, tripData(trips, count));
    }

    static String tripData(boolean trips, int count) {
        return (trips ? "830101" : "830100") + "8403030000" + element(0x85, integer(count));
    }

    static Frame parse(byte[] octets) {
        Frame frame = new Frame();
        frame.destination = HEX.formatHex(octets, 0, 6);
        frame.vlanTag = HEX.formatHex(octets, 12, 16);
        frame.appId = HEX.formatHex(octets, 18, 20);
        frame.reserved = HEX.formatHex(octets, 22, 26);
        ByteBuffer in = ByteBuffer.wrap(octets).position(27);
        assertThat(in.getShort(20)).isEqualTo((short) (octets.length - 18));
        assertThat(length(in)).isEqualTo(in.remaining());
        while (in.hasRemaining()) {
            int tag = in.get() & 0xff;
            byte[] content = new byte[length(in)];
            in.get(content);
            frame.hex(tag, HEX.formatHex(content));
        }
        return frame;
    }

    private static int length(ByteBuffer in) {
        int first = in.get() & 0xff;
        return first < 0x80 ? first : first == 0x81 ? in.get() & 0xff : in.getShort();
    }

    private static String integer(long value) {
        return HEX.formatHex(BigInteger.valueOf(value).toByteArray());
    }

    private static String element(int tag, String content) {
        int length = content.length() / 2;
        return (length < 0x80 ? "%02x%02x" : "%02x82%04x").formatted(tag, length) + content;
    }

    Frame hex(int tag, String content) {
        fields.put(tag, content);
        return this;
    }

    String hex(int tag) {
        return fields.get(tag);
    }

    Frame text(int tag, String text) {
        return hex(tag, HEX.formatHex(text.getBytes(StandardCharsets.UTF_8)));
    }

    String text(int tag) {
        return new String(HEX.parseHex(hex(tag)), StandardCharsets.UTF_8);
    }

    Frame number(int tag, long value) {
        return hex(tag, integer(value));
    }

    long number(int tag) {
        return new BigInteger(HEX.parseHex(hex(tag))).longValueExact();
    }

    Frame time(long seconds) {
        return hex(0x84, "%08x0000000a".formatted(seconds));
    }

    Frame without(int tag) {
        fields.remove(tag);
        return this;
    }

    Frame with(Consumer<Frame> change) {
        change.accept(this);
        return this;
    }

    /** Returns stNum and sqNum, as in 3.0. */
    String counters() {
        return number(0x85) + "." + number(0x86);
    }

    byte[] octets() {
        StringBuilder content = new StringBuilder();
        fields.forEach((tag, hex) -> content.append(element(tag, hex)));
        String pdu = element(0x61, content.toString());
        String length = "%04x".formatted(8 + pdu.length() / 2);
        return HEX.parseHex(destination + "02005e000007" + vlanTag + "88b8" + appId + length + reserved + pdu + tail);
    }
}
