package io.hotbay.host.swap;

import io.hotbay.spi.setting.ConfigurationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a device that is stopping end a swap's waits, which may last minutes. It interrupts the swap only until that is
 * being recorded, since an interrupt also breaks off a write. One change runs at a time; any thread may cancel it.
 */
final class Cancellation {
    private @Nullable Thread changing;
    private boolean cancelled;

    /** Returns the result of a change, or throws {@link ConfigurationException} if it has been cancelled. */
    String run(Supplier<String> change) {
        proceedOn(Thread.currentThread());
        try {
            return change.get();
        } finally {
            end();
        }
    }

    /** Throws if the change has been cancelled; otherwise it no longer can be. */
    void commit() {
        proceedOn(null);
    }

    synchronized void cancel() {
        cancelled = true;
        if (changing != null) {
            changing.interrupt();
        }
    }

    private synchronized void proceedOn(@Nullable Thread interruptible) {
        if (cancelled) {
            throw new ConfigurationException("the device is stopping");
        }
        changing = interruptible;
    }

    private synchronized void end() {
        changing = null;
        if (cancelled) {
            Thread.interrupted();
        }
    }
}
