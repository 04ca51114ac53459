package io.hotbay.core.setting;

import io.hotbay.spi.device.AccessError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to become of a write. Nothing has changed yet.
 *
 * @param refusal null if it is accepted
 * @param lasting what must be on the disk before the effect
 * @param effect runs on the process lane
 */
public record Decision(@Nullable AccessError refusal, List<Assignment> lasting, Runnable effect) {
    public static Decision refuse(AccessError refusal) {
        return new Decision(refusal, List.of(), () -> {});
    }

    public static Decision accept(Runnable effect) {
        return new Decision(null, List.of(), effect);
    }

    public static Decision acceptOnceStored(List<Assignment> lasting, Runnable effect) {
        return new Decision(null, lasting, effect);
    }
}
