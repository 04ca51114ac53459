package io.hotbay.spi.device;

import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.spi.model.Values;

/**
 * One step of a command. Make it with {@link #of} and the methods that follow.
 *
 * @param value the leaves of {@link Controllable#controlValue}; ignored by {@link Step#SELECT}
 * @param check the Check bits: 1 for synchrocheck, 2 for interlocking
 * @param operateAt when to operate, in the form of {@link UtcTime}, or 0 for now
 * @param sentAt the client's {@code T}, in the same form
 * @param receivedNs when it reached the device, in monotonic time; one that has waited too long is refused
 */
public record ControlRequest(
        Controllable target,
        Step step,
        Values value,
        Origin origin,
        long receivedNs,
        Selecting selecting,
        int controlNumber,
        boolean test,
        int check,
        long operateAt,
        long sentAt,
        Command.Pulse pulse) {

    public static final int CHECK_SYNCHRONISM = 1;
    public static final int CHECK_INTERLOCKING = 2;

    /** The control services of IEC 61850-7-2. */
    public enum Step {
        SELECT,
        SELECT_WITH_VALUE,
        OPERATE,
        CANCEL
    }

    /** Whether an operate needs a select before it. */
    public enum Selecting {
        /** Exactly the steps of the object's control model are allowed. */
        AS_MODEL,
        /** It does, whatever the model. */
        REQUIRED,
        /** It does not, but a select is accepted and then binds. */
        OPTIONAL
    }

    /** Returns a request that follows the control model, wants both checks, and is no test. */
    public static ControlRequest of(Controllable target, Step step, Values value, Origin origin, long receivedNs) {
        int check = CHECK_SYNCHRONISM | CHECK_INTERLOCKING;
        return new ControlRequest(
                target,
                step,
                value,
                origin,
                receivedNs,
                Selecting.AS_MODEL,
                0,
                false,
                check,
                0,
                0,
                Command.Pulse.UNSPECIFIED);
    }

    /** Returns this request with the parameters that an IEC 61850 client gives. */
    public ControlRequest withParameters(int controlNumber, boolean test, int check, long operateAt, long sentAt) {
        return new ControlRequest(
                target,
                step,
                value,
                origin,
                receivedNs,
                selecting,
                controlNumber,
                test,
                check,
                operateAt,
                sentAt,
                pulse);
    }

    /** Returns this request with the qualifiers that a telecontrol master gives. */
    public ControlRequest withQualifiers(Selecting selecting, Command.Pulse pulse, boolean test) {
        return new ControlRequest(
                target,
                step,
                value,
                origin,
                receivedNs,
                selecting,
                controlNumber,
                test,
                check,
                operateAt,
                sentAt,
                pulse);
    }
}
