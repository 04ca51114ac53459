package io.hotbay.core.control;

import io.hotbay.api.Cause;
import io.hotbay.api.Outcome;
import io.hotbay.spi.device.ControlRequest;
import org.jspecify.annotations.Nullable;

/** Whatever decides on a control's commands and carries them out. Called on the process lane. */
public interface Operator {
    /** Returns whether it is the one in service. */
    boolean isActive();

    /** Returns whether it takes commands, rather than only checks them. */
    boolean operates();

    /** Returns why the step may not go ahead, or null. */
    @Nullable
    Cause check(ControlRequest request);

    Outcome operate(ControlRequest request);
}
