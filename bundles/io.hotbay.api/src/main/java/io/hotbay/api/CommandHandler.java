package io.hotbay.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Carries out commands. It is called once for each, on the process thread, and must not block.
 *
 * @param <C> the command of the data class
 */
@ConsumerType
@FunctionalInterface
public interface CommandHandler<C extends Command> {
    /** Acts on the command. An exception refuses it. */
    Outcome operate(C command);
}
