package io.hotbay.mms.service;

import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Variable;
import java.util.Set;

/** What a read-only client may still write. */
final class ReadOnly {
    /** A write to any other field would discard what the block holds for another client. */
    private static final Set<String> HARMLESS_IN_BUFFERED = Set.of("RptEna", "GI", "EntryID", "ResvTms", "OptFlds");

    private ReadOnly() {}

    /** Returns whether writing it only steers the client's own reports. */
    static boolean mayWrite(Variable variable) {
        String reference = variable.reference();
        return variable.fc() == Fc.RP
                || (variable.fc() == Fc.BR
                        && HARMLESS_IN_BUFFERED.contains(reference.substring(reference.lastIndexOf('.') + 1)));
    }
}
