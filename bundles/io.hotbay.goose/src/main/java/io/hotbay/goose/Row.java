package io.hotbay.goose;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.StreamAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One stream as the console lists it. Published and subscribed streams have the same columns. */
final class Row {
    static final String TOPIC = "streams";

    private static final long NS_PER_MS = 1_000_000;

    private final Map<String, String> columns = new LinkedHashMap<>();

    private Row(String direction, GooseBlock block, String ieds, String state) {
        StreamAddress address = block.address();
        columns.put("direction", direction);
        columns.put("stream", block.reference());
        columns.put("ieds", ieds);
        columns.put("state", state);
        columns.put("destination", address == null ? "" : macText(address.mac()));
        columns.put("appId", address == null ? "" : appIdText(address.appId()));
        columns.put("stNum", "");
        columns.put("sqNum", "");
        columns.put("ageMs", "");
        columns.put("messages", "0");
        columns.put("drops", "");
        columns.put("problem", "");
    }

    static Row published(GooseBlock block, Ied ied, String state) {
        return new Row("out", block, ied.model().name(), state);
    }

    static Row subscribed(GooseBlock block, List<String> ieds, String state) {
        return new Row("in", block, String.join(" ", ieds), state);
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

    /** Adds the number of messages and, if there was one, what the last said and its age. */
    Row messages(long count, long stNum, long sqNum, long ageNs) {
        if (count > 0) {
            columns.put("stNum", Long.toString(stNum));
            columns.put("sqNum", Long.toString(sqNum));
            columns.put("ageMs", Long.toString(ageNs / NS_PER_MS));
            columns.put("messages", Long.toString(count));
        }
        return this;
    }

    Row drops(String reason, long count) {
        if (count > 0) {
            columns.merge("drops", reason + '=' + count, (before, added) -> (before + ' ' + added).strip());
        }
        return this;
    }

    Row problem(String problem) {
        columns.put("problem", problem);
        return this;
    }

    Map<String, String> columns() {
        return columns;
    }
}
