package io.hotbay.host.config;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A whole configuration as text. The format is in docs/settings.md.
 *
 * @param values by full name
 * @param withheld the names of the secrets that are set and were left out
 */
public record Export(Map<String, String> values, Set<String> withheld) {
    private static final String FORMAT = "1";

    /** Reads it, or throws {@link ConfigurationException}. */
    public static Export parse(String text) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text.replaceFirst("^\uFEFF", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException("the export is damaged: " + e.getMessage(), e);
        }
        Map<String, String> values = new TreeMap<>();
        properties.forEach((name, value) -> values.put(name.toString(), value.toString()));
        String format = values.remove("export");
        if (format == null) {
            throw new ConfigurationException("that is no export of a configuration: it has no line export=" + FORMAT);
        }
        if (!format.strip().equals(FORMAT)) {
            throw new ConfigurationException("the export was written by a later release, in format " + format);
        }
        // What is missing goes back to its default, so half a file must not pass for a whole one.
        if (values.remove("end") == null) {
            throw new ConfigurationException("the export is cut off: its last line, end, is missing");
        }
        Set<String> withheld =
                new TreeSet<>(Arrays.asList(values.getOrDefault("withheld", "").split("[ ,]+", -1)));
        withheld.removeIf(name -> name.isEmpty() || values.containsKey(name));
        values.remove("withheld");
        return new Export(values, withheld);
    }

    public String text() {
        return "export=" + FORMAT + '\n'
                + (withheld.isEmpty()
                        ? ""
                        : DurableFiles.propertiesText(Map.of("withheld", String.join(",", new TreeSet<>(withheld)))))
                + DurableFiles.propertiesText(values)
                + "end\n";
    }

    /** Leaves the values out, since some may be secrets. */
    @Override
    public String toString() {
        return "an export of " + values.keySet();
    }
}
