package io.hotbay.host.config;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The settings that a home keeps for later starts, by full name. The format is in docs/settings.md. */
public final class SettingsFile {
    private static final String FORMAT_KEY = "format";
    private static final String FORMAT = "1";

    private final Path file;

    public SettingsFile(Path home) {
        file = home.resolve("settings.properties");
    }

    public SortedMap<String, String> read() {
        return read(file);
    }

    /** Reads such a file from anywhere. */
    public static SortedMap<String, String> read(Path file) {
        SortedMap<String, String> kept = DurableFiles.readProperties(file);
        String format = kept.remove(FORMAT_KEY);
        if (format != null && !format.equals(FORMAT)) {
            throw new ConfigurationException(
                    file + " was written by a later release: run that one, or use another home");
        }
        return kept;
    }

    /** Replaces it with a file that only the owner can read, since it may hold secrets. */
    public void write(Map<String, String> settings) {
        Map<String, String> entries = new TreeMap<>(settings);
        entries.put(FORMAT_KEY, FORMAT);
        DurableFiles.writePrivate(file, DurableFiles.propertiesText(entries));
    }
}
