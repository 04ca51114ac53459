package io.hotbay.core.report;

import io.hotbay.core.store.Store;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data set that is being watched, and the blocks that collect from it. Guarded by the service's lock. */
final class Source {
    final DataSet dataSet;
    final Watch watch;
    final List<Collector> collectors = new ArrayList<>(1);

    /** What a block last made of it; a sibling that comes to the same takes this one, which saves the memory. */
    @Nullable
    Entry lastEntry;

    private long shape;

    Source(DataSet dataSet, Watch watch) {
        this.dataSet = dataSet;
        this.watch = watch;
    }

    /** Returns {@link ReportRecords#shapeOf} its data set, which is worked out only if it is ever stored. */
    long shape() {
        if (shape == 0) {
            shape = ReportRecords.shapeOf(dataSet);
        }
        return shape;
    }

    /** Returns the present value of every member. Each change before those values has reached the blocks by then. */
    List<Report.Item> snapshot(Store store, int reason) {
        List<Variable> variables = dataSet.variables();
        Values values =
                new Values(variables.stream().mapToInt(Variable::leafCount).sum());
        watch.drain(store.read(variables, values));
        List<Report.Item> items = new ArrayList<>(variables.size());
        int offset = 0;
        for (int member = 0; member < dataSet.members().size(); member++) {
            Variable variable = dataSet.members().get(member).variable();
            if (variable != null) {
                items.add(new Report.Item(member, variable, reason, values, offset));
                offset += variable.leafCount();
            }
        }
        return items;
    }
}
