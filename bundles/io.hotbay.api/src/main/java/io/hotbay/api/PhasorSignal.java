package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A complex value (CMV), whose value is the magnitude. Any thread may call it. */
@ProviderType
public interface PhasorSignal extends AnalogueSignal {
    /** Returns the angle, or NaN if the model or the stream has none. */
    double degrees();
}
