package io.hotbay.api;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What an application hands to its next version in a swap, beyond the values and controls that pass by themselves. It
 * is an OSGi service. Any thread may call it; the callbacks run on the process thread and must not block.
 */
@ProviderType
public interface Handover {
    /** Asks {@code state} for the text to pass on under {@code key}, just before this version leaves service. */
    Registration passOn(String key, Supplier<String> state);

    /**
     * Calls {@code listener} just after this version has taken over from another, before any of its other callbacks,
     * with what that one passed on. Until then its handles were inert, so this is the place to set its outputs afresh.
     * It is not called at a plain start. After a failed swap the old version is called too, with nothing passed on.
     */
    Registration onTakeOver(Consumer<Map<String, String>> listener);
}
