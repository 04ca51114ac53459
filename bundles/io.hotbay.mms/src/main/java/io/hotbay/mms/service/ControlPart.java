package io.hotbay.mms.service;

import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A variable that is one of a control's services, or lies inside one (IEC 61850-8-1 §20.2).
 *
 * @param step the service, or null for a mere component such as {@code Oper.ctlVal}
 */
record ControlPart(Controllable target, ControlRequest.@Nullable Step step) {
    private static final Map<String, ControlRequest.Step> STEPS = Map.of(
            "SBO", ControlRequest.Step.SELECT,
            "SBOw", ControlRequest.Step.SELECT_WITH_VALUE,
            "Oper", ControlRequest.Step.OPERATE,
            "Cancel", ControlRequest.Step.CANCEL);

    /** Returns what a variable is to a control, or null if nothing. */
    static @Nullable ControlPart of(Ied ied, Variable variable) {
        // Edition 1 has its analogue set-points under SP.
        NodeModel node =
                variable.fc() == Fc.CO || variable.fc() == Fc.SP ? ied.model().node(variable.reference()) : null;
        if (node == null) {
            return null;
        }
        String path = IedModel.pathOf(variable.reference());
        int end = path.length();
        for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
            ControlRequest.Step step = STEPS.get(path.substring(dot + 1, end));
            DataObject object = step == null ? null : node.object(path.substring(0, dot));
            Controllable target = object == null ? null : ied.controllable(object);
            if (target != null) {
                return new ControlPart(target, end == path.length() ? step : null);
            }
            end = dot;
        }
        return null;
    }

    /** Returns the name of the variable that carries a step of a command. */
    static ObjectName nameOf(Controllable target, ControlRequest.Step step) {
        String component = switch (step) {
            case SELECT -> "SBO";
            case SELECT_WITH_VALUE -> "SBOw";
            case OPERATE -> "Oper";
            case CANCEL -> "Cancel";
        };
        return ObjectName.of(
                target.object().reference() + '.' + component,
                target.controlValue().fc());
    }
}
