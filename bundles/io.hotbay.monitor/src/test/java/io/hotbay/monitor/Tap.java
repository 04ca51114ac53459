package io.hotbay.monitor;

import io.hotbay.monitor.file.Frame;
import io.hotbay.spi.model.StreamBlock;
import java.util.List;
import java.util.Map;

/** A monitor with a manual clock. */
final class Tap {
    final Monitor monitor;
    private long nowNs = 1_700_000_000_000_000_000L;

    Tap() {
        this(null);
    }

    Tap(List<StreamBlock> planned) {
        monitor = new Monitor(planned, warning -> {});
    }

    Tap hear(String... frames) {
        for (String frame : frames) {
            nowNs += 250_000;
            monitor.accept(Frame.ethernet(nowNs, Packets.octets(frame)));
        }
        return this;
    }

    Tap pass(long milliseconds) {
        nowNs += milliseconds * 1_000_000;
        monitor.advance(nowNs);
        return this;
    }

    /** Ends the capture, and returns each warning as kind, subject and message. */
    List<String> warnings() {
        return monitor.finish().warnings().stream()
                .map(row -> row.get("kind") + " " + row.get("subject") + ": " + row.get("message"))
                .toList();
    }

    List<Map<String, Object>> table(String name) {
        return monitor.finish().tables().get(name);
    }

    /** Returns some cells of each row, with a bar between them. */
    List<String> cells(String table, String... columns) {
        return table(table).stream()
                .map(row -> String.join(
                        "|",
                        List.of(columns).stream()
                                .map(column -> Columns.cell(row.get(column)))
                                .toList()))
                .toList();
    }
}
