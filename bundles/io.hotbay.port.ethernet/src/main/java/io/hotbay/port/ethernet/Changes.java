package io.hotbay.port.ethernet;

import io.hotbay.port.ethernet.InterfaceControl.Property;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The properties that were changed on an interface, and their values before. Those are noted in front of the
 * interface's alias before each change, so the next start finds them if this process is killed, and they vanish with
 * the changes at a reboot. For one thread at a time.
 */
final class Changes {
    private static final Logger LOG = LoggerFactory.getLogger(Changes.class);
    private static final String ENTRY = "("
            + Arrays.stream(Property.values()).map(Property::name).collect(Collectors.joining("|")) + ")=(\\d{1,18});";
    private static final Pattern NOTE = Pattern.compile("hotbay\\[(?:" + ENTRY + ")+]");

    private final InterfaceControl control;
    private final Map<Property, Long> originals = new EnumMap<>(Property.class);
    private final String alias;

    /** Takes over what a process that was killed has left. */
    Changes(String interfaceName) throws IOException {
        control = new InterfaceControl(interfaceName);
        String found = control.alias();
        Matcher note = NOTE.matcher(found);
        if (note.lookingAt()) {
            Pattern.compile(ENTRY)
                    .matcher(note.group())
                    .results()
                    .forEach(entry -> originals.put(Property.valueOf(entry.group(1)), Long.valueOf(entry.group(2))));
            found = found.substring(note.end());
        }
        alias = found;
    }

    /** Returns a property as the user left it. */
    long original(Property property) throws IOException {
        Long noted = originals.get(property);
        return noted == null ? control.get(property) : noted;
    }

    void set(Property property, long value) throws IOException {
        long present = control.get(property);
        if (present == value) {
            return;
        }
        boolean isNew = originals.putIfAbsent(property, present) == null;
        try {
            control.setAlias(originals.entrySet().stream()
                            .map(entry -> entry.getKey().name() + '=' + entry.getValue() + ';')
                            .collect(Collectors.joining("", "hotbay[", "]"))
                    + alias);
        } catch (IOException e) {
            if (isNew) {
                originals.remove(property);
            }
            throw e;
        }
        control.set(property, value);
    }

    /** Puts back as much as it can. */
    void undo() {
        if (originals.isEmpty()) {
            return;
        }
        originals.forEach((property, value) -> {
            try {
                if (control.get(property) != value) {
                    control.set(property, value);
                }
            } catch (IOException e) {
                LOG.warn("{} of {} cannot be set back to {}: {}", property, control.name(), value, e.getMessage());
            }
        });
        originals.clear();
        try {
            control.setAlias(alias);
        } catch (IOException e) {
            LOG.warn("The alias of {} cannot be set back: {}", control.name(), e.getMessage());
        }
    }
}
