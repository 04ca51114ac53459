package io.hotbay.ber;

/** How well-formed MMS Data compares with the type that it was read as. */
public enum Fit {
    /** It is of the type, and has been stored. */
    OK,
    /** It has another type, or another number of components. */
    WRONG_TYPE,
    /** It is of the type, but out of range, too long, or not text. */
    BAD_VALUE
}
