package io.hotbay.bus;

import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a control block that cannot publish: it holds the block disabled, and sets NdsCom where there is one. For
 * the slot's thread only.
 */
public final class Uncommissioned implements Machine {
    private final Ied ied;
    private final Variable enabled;
    private final @Nullable Variable needsCommissioning;
    private final Feed enablings;
    private final Supplier<Row> row;

    /** Resumes the slot of a block that the attribute {@code enabler} would start. */
    public Uncommissioned(Slot slot, Ied ied, StreamBlock block, String enabler, Supplier<Row> row) {
        this.ied = ied;
        this.row = row;
        enabled = Blocks.attribute(block, enabler);
        needsCommissioning = block.variable().child("NdsCom");
        enablings = slot.feed(enabler, ied, List.of(enabled), Trigger.ANY_CHANGE, 1);
    }

    @Override
    public long advance(long nowNs) {
        // The feed only wakes the slot.
        while (enablings.hasEntry()) {
            enablings.remove();
        }
        if (needsCommissioning != null && ied.number(needsCommissioning) == 0) {
            ied.set(needsCommissioning, Values.ofNumber(1));
        }
        if (ied.number(enabled) != 0) {
            ied.set(enabled, Values.ofNumber(0));
        }
        return NEVER;
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals(Row.TOPIC) ? List.of(row.get().columns()) : List.of();
    }
}
