package io.hotbay.goose;

import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import java.util.Map;

/** Stands for a control block that cannot publish: it sets NdsCom and holds GoEna false. For the slot's thread only. */
final class Uncommissioned implements Machine {
    private final Ied ied;
    private final GooseBlock block;
    private final String obstacle;
    private final Variable enabled;
    private final Variable needsCommissioning;
    private final Feed enablings;

    Uncommissioned(Slot slot, Ied ied, GooseBlock block, String obstacle) {
        this.ied = ied;
        this.block = block;
        this.obstacle = obstacle;
        enabled = Publication.attribute(block, "GoEna");
        needsCommissioning = Publication.attribute(block, "NdsCom");
        enablings = slot.feed("GoEna", ied, List.of(enabled), Trigger.ANY_CHANGE, 1);
    }

    @Override
    public long advance(long nowNs) {
        // The feed only wakes the slot.
        while (enablings.hasEntry()) {
            enablings.remove();
        }
        if (ied.number(needsCommissioning) == 0) {
            ied.set(needsCommissioning, Values.ofNumber(1));
        }
        if (ied.number(enabled) != 0) {
            ied.set(enabled, Values.ofNumber(0));
        }
        return NEVER;
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals(Row.TOPIC)
                ? List.of(Row.published(block, ied, "ndsCom").problem(obstacle).columns())
                : List.of();
    }
}
