package io.hotbay.web.felix;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The end of the device's log, in the form that Felix's log page asks for. The OSGi log service, which the page would
 * read, keeps no history here, since an entry would keep a retired bundle's class loader.
 */
record LogTail(Path file) {
    private static final int MOST_ENTRIES = 300;
    private static final int MOST_OCTETS = 1 << 20;
    private static final List<String> LEVELS = List.of("ERROR", "WARN", "INFO", "DEBUG");
    private static final Pattern ENTRY =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z) (ERROR|WARN|INFO|DEBUG) +(\\S*): (.*)", Pattern.DOTALL);

    /** Returns the newest entries first; {@code minLevel} is from 1, for errors alone, to 4. */
    Map<String, Object> entries(@Nullable String minLevel, boolean traces) throws IOException {
        int wanted = minLevel != null && minLevel.matches("\\d") ? Integer.parseInt(minLevel) : LEVELS.size();
        List<String> lines = lastLines();
        List<Map<String, Object>> entries = new ArrayList<>();
        int end = lines.size();
        for (int i = end - 1; i >= 0 && entries.size() < MOST_ENTRIES; i--) {
            Matcher entry = ENTRY.matcher(lines.get(i));
            if (entry.matches()) {
                int level = LEVELS.indexOf(entry.group(2)) + 1;
                if (level <= wanted) {
                    entries.add(Map.of(
                            "id", i,
                            "received", Instant.parse(entry.group(1)).toEpochMilli(),
                            "raw_level", level,
                            "service", entry.group(3),
                            "message", entry.group(4),
                            "exception", String.join("\n", lines.subList(i + 1, traces ? end : Math.min(end, i + 2)))));
                }
                end = i;
            }
        }
        return Map.of("status", true, "data", entries);
    }

    private List<String> lastLines() throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            long skipped = in.skip(Math.max(0, Files.size(file) - MOST_OCTETS));
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(skipped > 0 ? 1 : 0)
                    .toList();
        }
    }
}
