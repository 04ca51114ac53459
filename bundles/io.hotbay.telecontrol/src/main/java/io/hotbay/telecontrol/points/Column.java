package io.hotbay.telecontrol.points;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of a point list. */
enum Column {
    IOA,
    TYPE,
    REFERENCE,
    COMMON_ADDRESS,
    GROUP,
    SCALE,
    SELECT,
    CLASS,
    DEADBAND,
    CYCLE,
    EVENTS,
    VALUE,
    OFFSET,
    ROLE,
    RECORD;

    static final Set<Column> REQUIRED = Set.of(IOA, TYPE, REFERENCE);

    String title() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the column of a heading, whatever its letter case, spaces and punctuation; or null. */
    static @Nullable Column named(String heading) {
        String letters = lettersOf(heading);
        for (Column column : values()) {
            if (lettersOf(column.name()).equals(letters)) {
                return column;
            }
        }
        return null;
    }

    static String lettersOf(String heading) {
        return heading.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }
}
