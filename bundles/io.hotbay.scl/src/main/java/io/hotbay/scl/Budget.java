package io.hotbay.scl;

/** Bounds work that the size of a file does not, because a few elements can multiply each other. */
final class Budget {
    private final long limit;
    private final String unit;
    private long spent;

    Budget(long limit, String unit) {
        this.limit = limit;
        this.unit = unit;
    }

    /** Refuses the file if this much more, caused by {@code at}, is beyond the limit. */
    void spend(long amount, Element at) {
        spent += amount;
        if (spent > limit) {
            throw new Refusal(at.line(), "it has more than " + limit + ' ' + unit, "Export fewer IEDs");
        }
    }
}
