package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A protection's start or trip (ACT, ACD), whose value is {@code general}. Any thread may call it. */
@ProviderType
public interface ActivationSignal extends BooleanSignal {
    /** Returns the phases that are active, of those that the model has or the stream carries. */
    Phases phases();

    /** Returns {@code dirGeneral}, or unknown if there is none. */
    Direction direction();
}
