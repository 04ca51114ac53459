package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/** A process value that can be read and listened to. Any thread may call it. */
@ProviderType
public interface Signal {
    /** Returns the reference of the attribute that holds the value. */
    String reference();

    /** Returns the quality: invalid until something has set the value. */
    Quality quality();

    /** Returns when the value or quality last changed, or the epoch if that is not known. */
    Instant time();

    /**
     * Calls {@code listener} on the process thread after each later change of value or quality, in order; it is not
     * called for the present value. During the call this handle reads as it stood after that change, even if a later
     * one has been made, so a short pulse is seen whole and value, quality and time belong together.
     */
    Registration onChange(Runnable listener);
}
