package io.hotbay.spi.model;

/** Why a change is of interest, as bits that combine. */
public final class Trigger {
    /** The value of any leaf differs, whatever the SCL says of it. */
    public static final int ANY_CHANGE = 1;
    /** A leaf with {@code dchg} differs. */
    public static final int DATA_CHANGE = 2;
    /** A leaf with {@code qchg} differs. */
    public static final int QUALITY_CHANGE = 4;
    /** A leaf with {@code dupd} was set, to an equal value or not. */
    public static final int DATA_UPDATE = 8;

    private Trigger() {}
}
