package io.hotbay.core.report;

import io.hotbay.spi.device.Report;
import java.util.List;

/**
 * What one report says, whichever block sends it. Immutable, so the instances of a report control share it.
 *
 * @param id rises within an IED
 * @param followsLoss whether steps of its members were lost before they reached the block
 * @param valueCount the leaves of all its items
 */
record Entry(long id, long timeMs, List<Report.Item> items, boolean followsLoss, int valueCount) {
    boolean answersInterrogation() {
        return !items.isEmpty() && items.get(0).reasons() == Report.INTERROGATION;
    }
}
