package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * The variables of a read or a write (VariableAccessSpecification, ISO 9506-2 §14.5).
 *
 * @param named whether it is a data set, as against variables that the request lists
 */
record VariableList(List<Selection> entries, boolean named) {
    static final int LISTED = 0xa0;
    static final int BY_NAME = 0xa0;

    private static final int NAMED = 0xa1;

    /** Reads the reader's next element. */
    static VariableList read(BerReader in, IedModel model, DataSetAccess dataSets, Limits limits)
            throws BerException, ServiceError {
        List<Selection> entries = new ArrayList<>();
        boolean named = in.optional(NAMED);
        if (named) {
            for (DataSet.Member member :
                    ObjectName.read(in.enter()).dataSet(dataSets).members()) {
                entries.add(Selection.of(member.variable()));
            }
        } else {
            in.expect(LISTED).enter();
            do {
                entries.add(readEntry(in.expect(Pdu.SEQUENCE).enter(), model, limits));
            } while (in.leave().hasNext());
        }
        in.leave();
        return new VariableList(entries, named);
    }

    private static Selection readEntry(BerReader in, IedModel model, Limits limits) throws BerException {
        if (in.next() != BY_NAME) {
            return Selection.failed(Access.UNSUPPORTED);
        }
        Variable variable = ObjectName.read(in.enter()).variable(model);
        if (!in.leave().hasNext()) {
            return Selection.of(variable);
        }
        AlternateAccess access = AlternateAccess.read(in.expect(AlternateAccess.TAG), limits.nesting());
        return access == null ? Selection.failed(Access.UNSUPPORTED) : access.select(model, variable);
    }
}
