package io.hotbay.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A set of phases. Immutable, so any thread may use it; equal sets are the same object, so use allocates nothing. */
public final class Phases {
    private static final List<String> NAMES = List.of("A", "B", "C", "N");
    private static final Phases[] BY_BITS = new Phases[1 << NAMES.size()];

    static {
        Arrays.setAll(BY_BITS, Phases::new);
    }

    public static final Phases NONE = BY_BITS[0];
    public static final Phases A = BY_BITS[1];
    public static final Phases B = BY_BITS[2];
    public static final Phases C = BY_BITS[4];
    public static final Phases ABC = BY_BITS[7];
    public static final Phases NEUTRAL = BY_BITS[8];

    private final int bits;

    private Phases(int bits) {
        this.bits = bits;
    }

    /** Returns those of the three phases that are true. */
    public static Phases of(boolean a, boolean b, boolean c) {
        return BY_BITS[(a ? A.bits : 0) | (b ? B.bits : 0) | (c ? C.bits : 0)];
    }

    /** Returns the phases that are in either. */
    public Phases with(Phases others) {
        return BY_BITS[bits | others.bits];
    }

    /** Returns whether it has all of {@code others}. */
    public boolean has(Phases others) {
        return (bits & others.bits) == others.bits;
    }

    public boolean isEmpty() {
        return bits == 0;
    }

    /** Returns the letters, as in {@code AN}, or {@code none}. */
    @Override
    public String toString() {
        return isEmpty()
                ? "none"
                : IntStream.range(0, NAMES.size())
                        .filter(bit -> (bits >> bit & 1) != 0)
                        .mapToObj(NAMES::get)
                        .collect(Collectors.joining());
    }
}
