package io.hotbay.spi.device;

import io.hotbay.api.Cause;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** What the core has to tell a {@link Client}. A protocol removes and ignores a kind that it does not know. */
@ProviderType
public interface Notice {
    /**
     * The answer to a step of a command.
     *
     * @param refusal null if it was accepted
     */
    record Answered(
            long token, ControlRequest request, @Nullable Cause refusal) implements Notice {}

    /**
     * The end of an accepted operate, under every control model.
     *
     * @param failure null if it succeeded
     */
    record Terminated(
            long token, ControlRequest request, @Nullable Cause failure) implements Notice {}

    /**
     * The answer to a write.
     *
     * @param refusal null if it was written
     */
    record Written(long token, @Nullable AccessError refusal) implements Notice {}
}
