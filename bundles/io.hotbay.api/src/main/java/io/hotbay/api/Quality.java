package io.hotbay.api;

import java.util.Arrays;
import java.util.Locale;

/**
 * The quality of a value (IEC 61850-7-3). Immutable, so any thread may use it. Equal qualities are the same object,
 * so use allocates nothing.
 */
public final class Quality {
    private static final int VALIDITY_MASK = 3;
    private static final int ALL_BITS = 0x1fff;
    private static final Quality[] BY_BITS = new Quality[ALL_BITS + 1];

    static {
        Arrays.setAll(BY_BITS, Quality::new);
    }

    public static final Quality GOOD = of(Validity.GOOD.bits);
    public static final Quality INVALID = of(Validity.INVALID.bits);
    public static final Quality QUESTIONABLE = of(Validity.QUESTIONABLE.bits);

    /** Whether the value can be used. Immutable, so any thread may use it. */
    public enum Validity {
        GOOD(0),
        INVALID(2),
        QUESTIONABLE(3);

        private final int bits;

        Validity(int bits) {
            this.bits = bits;
        }
    }

    /** The details, the source and the test and blocking marks. Immutable, so any thread may use it. */
    public enum Flag {
        OVERFLOW(2),
        OUT_OF_RANGE(3),
        BAD_REFERENCE(4),
        OSCILLATORY(5),
        FAILURE(6),
        OLD_DATA(7),
        INCONSISTENT(8),
        INACCURATE(9),
        SUBSTITUTED(10),
        TEST(11),
        OPERATOR_BLOCKED(12);

        private final int mask;

        Flag(int bit) {
            mask = 1 << bit;
        }
    }

    private final int bits;

    private Quality(int bits) {
        this.bits = bits;
    }

    /** Returns the quality in which bit n of the standard's bit string is {@code 1 << n}. */
    public static Quality of(int bits) {
        return BY_BITS[bits & ALL_BITS];
    }

    /** Returns the form that {@link #of} takes. */
    public int bits() {
        return bits;
    }

    /** Returns the validity; the reserved code counts as invalid. */
    public Validity validity() {
        return switch (bits & VALIDITY_MASK) {
            case 0 -> Validity.GOOD;
            case 3 -> Validity.QUESTIONABLE;
            default -> Validity.INVALID;
        };
    }

    /**
     * Returns whether a device in service may act on the value: it is valid and not marked as a test. See also {@link
     * LogicalNode#accepts}.
     */
    public boolean isGood() {
        return validity() == Validity.GOOD && !has(Flag.TEST);
    }

    public boolean has(Flag flag) {
        return (bits & flag.mask) != 0;
    }

    public Quality with(Flag flag) {
        return of(bits | flag.mask);
    }

    public Quality with(Validity validity) {
        return of((bits & ~VALIDITY_MASK) | validity.bits);
    }

    public Quality without(Flag flag) {
        return of(bits & ~flag.mask);
    }

    /** Returns the validity and the flags, as in {@code questionable,oldData}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(validity().name().toLowerCase(Locale.ROOT));
        for (Flag flag : Flag.values()) {
            if (has(flag)) {
                text.append(',');
                String name = flag.name();
                for (int i = 0; i < name.length(); i++) {
                    text.append(name.charAt(i) == '_' ? name.charAt(++i) : Character.toLowerCase(name.charAt(i)));
                }
            }
        }
        return text.toString();
    }
}
