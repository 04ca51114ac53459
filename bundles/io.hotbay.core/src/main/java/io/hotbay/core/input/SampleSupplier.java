package io.hotbay.core.input;

import io.hotbay.api.SampleDraft;

/** An application's code that supplies samples. It is called on the process lane. */
public interface SampleSupplier {
    /** Returns the application's name, which its successors share. */
    String name();

    /** Returns whether the application is in service. */
    boolean isActive();

    /** Runs its code, and returns whether that ended normally. */
    boolean supply(SampleDraft draft);
}
