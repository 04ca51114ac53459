package io.hotbay.mms.service;

import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The values of an {@code Oper}, {@code SBOw} or {@code Cancel} structure, by the names of IEC 61850-8-1 §20.2. Real
 * files leave fields out: one that is missing reads as zero and ignores what it is given.
 */
final class ControlFields {
    private static final long NS_PER_MS = 1_000_000;

    private final Variable structure;
    private final Values values;

    ControlFields(Variable structure, Values values) {
        this.structure = structure;
        this.values = values;
    }

    /** Returns the values of the structure as the client wrote them for this request. */
    static Values of(Variable structure, ControlRequest request) {
        ControlFields fields = new ControlFields(structure, new Values(structure.leafCount()));
        Values value = request.value();
        fields.values.set(request.target().controlValue().firstLeaf() - structure.firstLeaf(), value, 0, value.size());
        fields.set("origin.orCat", request.origin().category().code());
        int identity = fields.indexOf("origin.orIdent");
        if (identity >= 0) {
            fields.values.setOctets(identity, request.origin().identity().getBytes(StandardCharsets.ISO_8859_1));
        }
        fields.set("ctlNum", request.controlNumber());
        fields.set("Test", request.test() ? 1 : 0);
        fields.set("Check", request.check());
        fields.setTime("operTm", request.operateAt());
        fields.setTime("T", request.sentAt());
        return fields.values;
    }

    /** Returns the command value, or null if the structure has none in the shape that the control takes. */
    @Nullable
    Values value(Controllable target) {
        Variable wanted = target.controlValue();
        Variable value =
                structure.child(wanted.reference().substring(wanted.reference().lastIndexOf('.') + 1));
        return value == null || value.leafCount() != wanted.leafCount()
                ? null
                : values.slice(value.firstLeaf() - structure.firstLeaf(), value.leafCount());
    }

    long category() {
        return number("origin.orCat");
    }

    String identity() {
        int index = indexOf("origin.orIdent");
        return index < 0 ? "" : new String(values.octets(index), StandardCharsets.ISO_8859_1);
    }

    int controlNumber() {
        return (int) number("ctlNum");
    }

    /** Returns a request with the parameters that are here. */
    ControlRequest addTo(ControlRequest request) {
        return request.withParameters(
                controlNumber(), number("Test") != 0, (int) number("Check"), time("operTm"), time("T"));
    }

    private long number(String path) {
        int index = indexOf(path);
        return index < 0 ? 0 : values.number(index);
    }

    private void set(String path, long number) {
        int index = indexOf(path);
        if (index >= 0) {
            values.setNumber(index, number);
        }
    }

    private long time(String path) {
        return isEntryTime(path) ? UtcTime.of(number(path) * NS_PER_MS, 0) : number(path);
    }

    private void setTime(String path, long stamp) {
        set(path, isEntryTime(path) ? UtcTime.epochNs(stamp) / NS_PER_MS : stamp);
    }

    /** Early Edition 1 models give {@code T} as an EntryTime. */
    private boolean isEntryTime(String path) {
        int index = indexOf(path);
        return index >= 0 && structure.type().leafAt(index).basic() == BasicType.ENTRY_TIME;
    }

    private int indexOf(String path) {
        Variable field = structure.find(path);
        return field != null && field.type() instanceof Leaf ? field.firstLeaf() - structure.firstLeaf() : -1;
    }
}
