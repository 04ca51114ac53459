package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataObject;
import io.hotbay.telecontrol.asdu.Element;

/** A command of the point list, bound to the model. */
public record CommandPoint(Row row, Ied ied, Controllable control) {
    /** Returns whether an element can carry the commands of a data object. */
    static boolean fits(Element element, DataObject object) {
        return element.isCommand() && object.cdc().equals(element == Element.SINGLE_COMMAND ? "SPC" : "DPC");
    }

    /** Returns whether an execute needs a select now; the control model may change while the device runs. */
    public boolean needsSelect() {
        return row.select() == Row.Select.AS_MODEL ? control.model().needsSelect() : row.select() == Row.Select.YES;
    }
}
