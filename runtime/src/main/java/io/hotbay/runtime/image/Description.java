package io.hotbay.runtime.image;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * What makes a distribution an image: the settings that it starts with. The format is in docs/image.md.
 *
 * @param values settings by their full name
 * @param files the settings that name a file, each with that file's path inside the image
 */
public record Description(Map<String, String> values, Map<String, String> files) {
    public static final String FILE_NAME = "image.properties";

    private static final String FORMAT_KEY = "format";
    private static final String FORMAT = "1";
    private static final String VALUE = "set.";
    private static final String FILE = "file.";

    /** Reads the description of the image in a folder, or throws {@link ConfigurationException}. */
    public static Description read(Path image) {
        Path file = image.resolve(FILE_NAME);
        Map<String, String> entries = DurableFiles.readProperties(file);
        if (!FORMAT.equals(entries.get(FORMAT_KEY))) {
            throw new ConfigurationException(file + " is not of format " + FORMAT + ": unpack the image again");
        }
        return new Description(under(VALUE, entries), under(FILE, entries));
    }

    private static Map<String, String> under(String prefix, Map<String, String> entries) {
        Map<String, String> found = new TreeMap<>();
        entries.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
            }
        });
        return found;
    }

    public void write(Path image) {
        Map<String, String> entries = new TreeMap<>(Map.of(FORMAT_KEY, FORMAT));
        values.forEach((name, value) -> entries.put(VALUE + name, value));
        files.forEach((name, path) -> entries.put(FILE + name, path));
        DurableFiles.writeProperties(image.resolve(FILE_NAME), entries);
    }

    /** Returns every setting, for an image that is unpacked in this folder. */
    public Map<String, String> settingsAt(Path image) {
        Map<String, String> settings = new TreeMap<>(values);
        files.forEach((name, path) -> settings.put(name, image.resolve(path).toString()));
        return settings;
    }
}
