package io.hotbay.scl;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the initial values of one control block. A field that its form lacks is passed over. */
record BlockFields(Variable block, Element control, Values values, Problems problems) {
    static final long MAX_UNSIGNED = 0xffff_ffffL;

    BlockFields number(String path, long number) {
        Variable field = block.find(path);
        if (field != null) {
            values.setNumber(field.firstLeaf(), number);
        }
        return this;
    }

    BlockFields flag(String name, boolean flag) {
        return number(name, flag ? 1 : 0);
    }

    /** Sets a field to an unsigned 32-bit attribute of the control, or 0. */
    BlockFields unsigned(String name, String attribute) {
        return number(name, control.number(attribute, 0, MAX_UNSIGNED, 0, problems));
    }

    /** Sets a text, and returns as much of it as the field holds. */
    String text(String name, String text) {
        Variable field = Objects.requireNonNull(block.child(name));
        String fitted = Initial.fit(text, field.leaf().basic(), control, name, problems);
        values.setText(field.firstLeaf(), fitted);
        return fitted;
    }

    BlockFields dataSet(@Nullable DataSet dataSet) {
        text("DatSet", dataSet == null ? "" : dataSet.reference());
        return this;
    }

    BlockFields address(@Nullable StreamAddress address) {
        Variable mac = block.find("DstAddress.Addr");
        if (mac != null) {
            values.setOctets(mac.firstLeaf(), Addresses.octets(address == null ? 0 : address.mac()));
        }
        return address == null
                ? this
                : number("DstAddress.PRIORITY", address.vlanPriority())
                        .number("DstAddress.VID", address.vlanId())
                        .number("DstAddress.APPID", address.appId());
    }

    /** Sets an entry's id to the eight zero octets that stand for no entry. */
    BlockFields noEntry(String name) {
        Variable field = block.child(name);
        if (field != null) {
            values.setOctets(field.firstLeaf(), new byte[BasicType.ENTRY_ID.size()]);
        }
        return this;
    }
}
