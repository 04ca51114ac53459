package io.hotbay.spi.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The literals of an EnumType, in the order of the file. It has none if the file lacks the type. */
public final class Enumeration {
    private final Map<Integer, String> literals;
    private final int[] ordinals;

    public Enumeration(Map<Integer, String> literals) {
        this.literals = Collections.unmodifiableMap(new LinkedHashMap<>(literals));
        ordinals =
                literals.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** Returns the literals by ordinal; one may be empty. */
    public Map<Integer, String> literals() {
        return literals;
    }

    /** Returns whether the ordinal has a literal, or nothing is known of the literals. */
    public boolean allows(int ordinal) {
        return ordinals.length == 0 || Arrays.binarySearch(ordinals, ordinal) >= 0;
    }
}
