package io.hotbay.example.recorder;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One record as the two files of IEEE C37.111-1999, with binary data, primary values and times in UTC. Making it costs
 * nothing; the two methods are for a thread that has time.
 */
final class Comtrade {
    private static final short MISSING = (short) 0x8000;
    /** A channel's peak is given this, which leaves room to round its multiplier. */
    private static final int PEAK = 32_000;

    private static final int BITS_PER_WORD = 16;

    private final Layout layout;
    private final double[] rows;
    private final int rowCount;
    private final double rate;
    private final long endNs;
    private final int triggerRow;

    /** Takes over {@code rows}, the last of which was sampled at {@code endNs}. */
    Comtrade(Layout layout, double[] rows, double rate, long endNs, int triggerRow) {
        this.layout = layout;
        this.rows = rows;
        this.rowCount = rows.length / layout.width();
        this.rate = rate;
        this.endNs = endNs;
        this.triggerRow = triggerRow;
    }

    /** Returns the .cfg file. */
    byte[] configuration() {
        int analogues = layout.analogues().size();
        int statuses = layout.statuses().size();
        List<String> lines = new ArrayList<>();
        lines.add(field(layout.station()) + ',' + field(layout.device()) + ",1999");
        lines.add((analogues + statuses) + "," + analogues + "A," + statuses + "D");
        for (int i = 0; i < analogues; i++) {
            Layout.Analogue channel = layout.analogues().get(i);
            String phase = channel.name().matches(".*[ABCN]")
                    ? channel.name().substring(channel.name().length() - 1)
                    : "";
            lines.add((i + 1) + "," + field(channel.name()) + ',' + phase + ",," + channel.unit() + ',' + multiplier(i)
                    + ",0,0,-32767,32767,1,1,P");
        }
        for (int i = 0; i < statuses; i++) {
            lines.add((i + 1) + "," + field(layout.statuses().get(i)) + ",,,0");
        }
        lines.addAll(List.of(
                Double.toString(layout.hertz()),
                "1",
                rate + "," + rowCount,
                timeOf(0),
                timeOf(triggerRow),
                "BINARY",
                "1",
                ""));
        return String.join("\r\n", lines).getBytes(StandardCharsets.US_ASCII);
    }

    /** Returns the .dat file. */
    byte[] data() {
        int analogues = layout.analogues().size();
        int words = (layout.statuses().size() + BITS_PER_WORD - 1) / BITS_PER_WORD;
        double[] multipliers = new double[analogues];
        for (int i = 0; i < analogues; i++) {
            multipliers[i] = Double.parseDouble(multiplier(i));
        }
        ByteBuffer data = ByteBuffer.allocate(rowCount * (2 * Integer.BYTES + Short.BYTES * (analogues + words)))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < rowCount; row++) {
            data.putInt(row + 1).putInt((int) Math.round(row * 1e6 / rate));
            for (int i = 0; i < analogues; i++) {
                double value = valueOf(row, i);
                data.putShort(Double.isFinite(value) ? (short) Math.round(value / multipliers[i]) : MISSING);
            }
            for (int word = 0; word < words; word++) {
                data.putShort((short) ((long) valueOf(row, analogues) >> (word * BITS_PER_WORD)));
            }
        }
        return data.array();
    }

    private double valueOf(int row, int column) {
        return rows[row * layout.width() + column];
    }

    /** Each channel gets the scale that fits its own peak into 16 bits. */
    private String multiplier(int channel) {
        double peak = 1;
        for (int row = 0; row < rowCount; row++) {
            double value = valueOf(row, channel);
            peak = Double.isFinite(value) ? Math.max(peak, Math.abs(value)) : peak;
        }
        return String.format(Locale.ROOT, "%.4E", peak / PEAK);
    }

    private String timeOf(int row) {
        long microseconds = (endNs + 500) / 1000 - Math.round((rowCount - 1 - row) * 1e6 / rate);
        return DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS", Locale.ROOT)
                .format(Instant.ofEpochSecond(0, microseconds * 1000).atOffset(ZoneOffset.UTC));
    }

    /** The format has no way to quote a comma or the end of a line, and gives a name 64 characters. */
    private static String field(String text) {
        String plain = text.replaceAll("[^ -~]|,", "_");
        return plain.substring(0, Math.min(plain.length(), 64));
    }
}
