package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A start or trip that an application drives. Each call sets all of it as one; phases and directions that the model lacks
 * are left out. Any thread may call it.
 */
@ProviderType
public interface Activation extends ActivationSignal, Output {
    /** Sets {@code general} with no phase, and good quality. */
    void set(boolean general);

    /** Sets these phases, and {@code general} if there is any, with good quality. */
    void set(Phases phases);

    /** Sets phases and {@code general}, with the direction of both. */
    void set(Phases phases, Direction direction);

    /** Sets phases and {@code general}, with a direction and a quality. */
    void set(Phases phases, Direction direction, Quality quality);
}
