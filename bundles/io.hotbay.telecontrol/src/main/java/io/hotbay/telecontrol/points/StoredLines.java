package io.hotbay.telecontrol.points;

import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads the files in which addresses are remembered: a header, and then one entry a line. */
final class StoredLines {
    private StoredLines() {}

    /** Gives each entry to {@code take}, and throws {@link ConfigurationException} at one that it does not accept. */
    static void read(String file, Optional<byte[]> stored, String header, Predicate<String> take) {
        List<String> lines = stored.map(content -> new String(content, StandardCharsets.UTF_8))
                .orElse(header)
                .lines()
                .toList();
        if (lines.isEmpty() || !lines.get(0).equals(header)) {
            throw damaged(file, 1);
        }
        for (int i = 1; i < lines.size(); i++) {
            if (!take.test(lines.get(i))) {
                throw damaged(file, i + 1);
            }
        }
    }

    private static ConfigurationException damaged(String file, int line) {
        return new ConfigurationException("line " + line + " of state/common/" + file
                + " in the home cannot be read; restore the file, or delete it to give out its addresses anew");
    }
}
