package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A command that has passed the runtime's checks. Immutable, so any thread may use it. */
@ProviderType
public interface Command {
    /** Returns the reference of the data object. */
    String reference();

    /** Returns who gave the command. */
    Origin origin();

    /** Returns whether it is marked as a test, which only a node in test mode accepts. */
    boolean isTest();

    /** Returns how the output should be driven. Only telecontrol commands say. */
    Pulse pulse();

    /** The qualifier of a telecontrol command. Immutable, so any thread may use it. */
    enum Pulse {
        UNSPECIFIED,
        SHORT,
        LONG,
        PERSISTENT
    }

    /** A command to an SPC. Immutable, so any thread may use it. */
    @ProviderType
    interface Single extends Command {
        boolean value();
    }

    /** A command to a DPC. Immutable, so any thread may use it. */
    @ProviderType
    interface Switching extends Command {
        /** Returns true to close (on) and false to open (off). */
        boolean closes();
    }

    /** A command to a BSC or BAC. Immutable, so any thread may use it. */
    @ProviderType
    interface Step extends Command {
        /** Returns 1 for higher, -1 for lower and 0 for stop. */
        int direction();
    }

    /** A command to an INC, ENC or ISC. Immutable, so any thread may use it. */
    @ProviderType
    interface Whole extends Command {
        long value();
    }

    /**
     * A command to an ENC. Immutable, so any thread may use it.
     *
     * @param <E> the application's own names for the literals
     */
    @ProviderType
    interface Choice<E extends Enum<E>> extends Command {
        E value();
    }

    /** A command to an APC. Immutable, so any thread may use it. */
    @ProviderType
    interface Analogue extends Command {
        double value();
    }
}
