package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Any basic attribute, for what the typed handles do not reach. Setting a part of a status or measurement takes
 * ownership of it, as an {@link Output} does; its main value is set with good quality and a time stamp, and any other
 * attribute alone. It has the quality and time of that status or measurement, and is otherwise good. A getter or value that does not fit its type throws {@link IllegalArgumentException}. Any thread may
 * call it.
 */
@ProviderType
public interface Attribute extends Signal {
    /** Returns a boolean attribute. */
    boolean getBoolean();

    /** Returns an integer, or the ordinal of an enumeration. */
    long getLong();

    /** Returns a floating-point or integer attribute. */
    double getDouble();

    /** Returns any attribute as the console prints it. */
    String getText();

    /** Sets a boolean attribute. */
    void set(boolean value);

    /** Sets a number, or an enumeration by its ordinal. */
    void set(long value);

    /**
     * Sets a floating-point attribute. NaN, or more than it can hold, makes a status or measurement invalid, and is
     * refused anywhere else.
     */
    void set(double value);

    /** Sets any attribute from text, as the console would take it. */
    void set(String text);
}
