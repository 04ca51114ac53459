package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/** The functional constraints, in the order in which IEC 61850-8-1 lists them inside a logical node. */
public enum Fc {
    MX,
    ST,
    CO,
    CF,
    DC,
    SP,
    SG,
    RP,
    LG,
    BR,
    GO,
    GS,
    SV,
    SE,
    MS,
    US,
    EX,
    SR,
    OR,
    BL;

    /** Returns the constraint of this name, or null. */
    public static @Nullable Fc named(String name) {
        for (Fc each : values()) {
            if (each.name().equals(name)) {
                return each;
            }
        }
        return null;
    }
}
