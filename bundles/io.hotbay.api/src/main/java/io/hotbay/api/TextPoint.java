package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A text status (VSS) that an application drives. Text that the attribute cannot hold throws
 * {@link IllegalArgumentException}. Any thread may call it.
 */
@ProviderType
public interface TextPoint extends Output {
    /** Returns the value; {@link #quality} says whether to trust it. */
    String get();

    /** Sets the value with good quality, stamped now if either changes. */
    void set(String value);

    /** Sets value and quality as one, stamped now if either changes. */
    void set(String value, Quality quality);
}
