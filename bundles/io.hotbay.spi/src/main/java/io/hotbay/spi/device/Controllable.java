package io.hotbay.spi.device;

import io.hotbay.api.Origin;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A data object that has an {@code Oper}. Commands go through a {@link Client}. Any thread may call it. */
@ProviderType
public interface Controllable {
    /** The values of {@code ctlModel}. */
    enum Model {
        STATUS_ONLY,
        DIRECT_NORMAL,
        SELECT_NORMAL,
        DIRECT_ENHANCED,
        SELECT_ENHANCED;

        public boolean needsSelect() {
            return this == SELECT_NORMAL || this == SELECT_ENHANCED;
        }

        public boolean isEnhanced() {
            return this == DIRECT_ENHANCED || this == SELECT_ENHANCED;
        }
    }

    DataObject object();

    /** Returns its present control model. */
    Model model();

    /** Returns {@code Oper.ctlVal}, whose leaves are a command's value. */
    Variable controlValue();

    /**
     * Returns the command value for a number: 1 and 0 for on and off, 2 and 1 for higher and lower, or a set-point.
     * Returns null if the control cannot take it.
     */
    @Nullable
    Values valueOf(double number);

    /**
     * Returns from which level the command came that was being carried out at a commit; see {@link Feed#commit}. Returns
     * null if there was none, or if it is not among the last 16.
     */
    Origin.@Nullable Category commandedAt(long commit);
}
