package io.hotbay.host.swap;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.host.manage.Swaps;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest attempts to change a bundle, in {@code bundles/history.tsv}. The format is in docs/swap.md. */
final class History {
    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final String HEADER = "format\t1";
    private static final int KEPT = 500;
    private static final int COLUMNS = 7;

    private final Path file;
    private final Clock clock;
    private final List<Swaps.Event> events = new CopyOnWriteArrayList<>();

    History(Path file, Clock clock) {
        this.file = file;
        this.clock = clock;
        if (Files.exists(file)) {
            new String(DurableFiles.read(file), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .forEach(this::load);
        }
    }

    private void load(String line) {
        String[] cells = line.split("\t", -1);
        if (cells.length >= COLUMNS && cells[0].matches("\\d{1,15}")) {
            events.add(new Swaps.Event(
                    Instant.ofEpochMilli(Long.parseLong(cells[0])),
                    cells[1],
                    cells[2],
                    cells[3],
                    cells[4],
                    cells[5].equals("done"),
                    cells[6]));
        } else {
            LOG.warn("A damaged line of {} is left out: {}", file, line);
        }
    }

    List<Swaps.Event> events() {
        return List.copyOf(events);
    }

    synchronized void add(String action, String bundle, String from, String to, boolean succeeded, String details) {
        Instant now = Instant.ofEpochMilli(TimeUnit.NANOSECONDS.toMillis(clock.epochNs()));
        events.add(new Swaps.Event(now, action, bundle, from, to, succeeded, details.replaceAll("\\R|\\p{Cc}", " ")));
        events.subList(0, Math.max(0, events.size() - KEPT)).clear();
        LOG.info("{} of {} from '{}' to '{}' {}: {}", action, bundle, from, to, succeeded ? "done" : "failed", details);
        String text = events.stream().map(History::lineOf).collect(Collectors.joining("\n", HEADER + '\n', "\n"));
        try {
            DurableFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
        } catch (ConfigurationException e) {
            // What was done stays done, and the index alone decides what runs.
            LOG.error("{}", e.getMessage());
        }
    }

    private static String lineOf(Swaps.Event event) {
        return String.join(
                "\t",
                Long.toString(event.time().toEpochMilli()),
                event.action(),
                event.bundle(),
                event.from(),
                event.to(),
                event.succeeded() ? "done" : "failed",
                event.details());
    }
}
