package io.hotbay.core.client;

import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.store.Leaves;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which variables a client may write, and writes them. For the process lane only. */
public final class WriteService {
    private static final Set<Fc> WRITABLE = EnumSet.of(Fc.CF, Fc.DC, Fc.SP);

    private final ProcessImage image;

    public WriteService(ProcessImage image) {
        this.image = image;
    }

    /** Writes all of {@code variable} or none of it, and returns why not, or null. */
    @Nullable
    AccessError write(Variable variable, Values values) {
        if (!mayWrite(variable, values)) {
            return AccessError.ACCESS_DENIED;
        }
        if (!Leaves.fit(variable.type(), values)) {
            return AccessError.VALUE_INVALID;
        }
        image.put(variable, values);
        return null;
    }

    private boolean mayWrite(Variable variable, Values values) {
        if (variable.fc() == Fc.GO) {
            return image.model().gooseBlocks().stream()
                    .anyMatch(block -> variable.equals(block.variable().child("GoEna"))
                            && (values.number(0) == 0 || canSend(block)));
        }
        return WRITABLE.contains(variable.fc()) && variable.leaves().noneMatch(this::isFixed);
    }

    private boolean canSend(GooseBlock block) {
        DataSet dataSet = block.dataSet();
        return block.address() != null
                && dataSet != null
                && dataSet.isWhole()
                && image.numberOr(block.variable().child("NdsCom"), 0) == 0;
    }

    private boolean isFixed(Variable leaf) {
        // A client that could change ctlModel could waive the select that the engineer asked for.
        return image.model().isReadOnly(leaf.firstLeaf())
                || leaf.reference().endsWith(".ctlModel")
                || IedModel.pathOf(leaf.reference()).startsWith("SGCB.");
    }
}
