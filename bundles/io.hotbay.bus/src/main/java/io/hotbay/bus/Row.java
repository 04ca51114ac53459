package io.hotbay.bus;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.StreamBlock;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One stream as the console lists it. All streams of a protocol have the same columns. */
public final class Row {
    public static final String TOPIC = "streams";

    private static final long NS_PER_MS = 1_000_000;

    private final Map<String, String> columns = new LinkedHashMap<>();

    /** Starts a row; {@code own} names the columns that the protocol adds. */
    Row(String direction, String stream, String ieds, String state, List<String> own) {
        columns.put("direction", direction);
        columns.put("stream", stream);
        columns.put("ieds", ieds);
        columns.put("state", state);
        columns.put("destination", "");
        columns.put("appId", "");
        own.forEach(name -> columns.put(name, ""));
        columns.put("ageMs", "");
        columns.put("messages", "0");
        columns.put("drops", "");
        columns.put("problem", "");
    }

    /** Starts the row of a block that an IED publishes; {@code own} names the columns that the protocol adds. */
    public static Row published(StreamBlock block, Ied ied, String state, List<String> own) {
        return new Row("out", block.reference(), ied.model().name(), state, own).address(block.address());
    }

    /** Returns received octets as text with nothing in it that a terminal would act on. */
    public static String printable(byte[] array, int offset, int length) {
        return new String(array, offset, length, StandardCharsets.ISO_8859_1).replaceAll("[^ -~]", "?");
    }

    /** Writes an address as SCL does. */
    static String macText(long mac) {
        return HexFormat.ofDelimiter("-")
                .withUpperCase()
                .formatHex(ByteBuffer.allocate(Long.BYTES).putLong(mac).array(), 2, Long.BYTES);
    }

    static String appIdText(int appId) {
        return HexFormat.of().withUpperCase().toHexDigits((short) appId);
    }

    public Row address(@Nullable StreamAddress address) {
        return address == null
                ? this
                : put("destination", macText(address.mac())).put("appId", appIdText(address.appId()));
    }

    public Row put(String column, Object value) {
        columns.put(column, value.toString());
        return this;
    }

    /** Adds the number of messages and, if there was one, the age of the last. */
    public Row messages(long count, long ageNs) {
        return count == 0 ? this : put("ageMs", ageNs / NS_PER_MS).put("messages", count);
    }

    public Row drops(String reason, long count) {
        if (count > 0) {
            columns.merge("drops", reason + '=' + count, (before, added) -> (before + ' ' + added).strip());
        }
        return this;
    }

    public Row problem(String problem) {
        return put("problem", problem);
    }

    public Map<String, String> columns() {
        return columns;
    }
}
