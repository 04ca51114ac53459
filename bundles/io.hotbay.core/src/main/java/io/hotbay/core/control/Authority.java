package io.hotbay.core.control;

import io.hotbay.api.Cause;
import io.hotbay.api.Origin;
import io.hotbay.core.process.Behaviour;
import io.hotbay.core.process.Modes;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checks that the runtime makes on every select and operate, before any application is asked. */
final class Authority {
    private static final Set<Origin.Category> AT_THE_BAY =
            EnumSet.of(Origin.Category.BAY_CONTROL, Origin.Category.AUTOMATIC_BAY, Origin.Category.PROCESS);
    private static final Set<Origin.Category> REMOTE =
            EnumSet.of(Origin.Category.REMOTE_CONTROL, Origin.Category.AUTOMATIC_REMOTE);

    private final ProcessImage image;
    private final Modes modes;
    private final long maxAgeNs;

    Authority(ProcessImage image, Modes modes, Duration maxAge) {
        this.image = image;
        this.modes = modes;
        maxAgeNs = maxAge.toNanos();
    }

    boolean isStale(ControlRequest request) {
        return image.store().clock().nowNs() - request.receivedNs() > maxAgeNs;
    }

    /** Returns why mode or switching authority forbids the request, or null. */
    @Nullable
    Cause check(ControlRequest request) {
        DataObject object = request.target().object();
        NodeModel node = object.node();
        // A plain select names neither its origin nor whether it is a test; its operate will.
        boolean anonymous = request.step() == ControlRequest.Step.SELECT;
        Behaviour behaviour = modes.behaviourOf(node);
        boolean barred = behaviour == Behaviour.OFF
                || behaviour == Behaviour.BLOCKED
                || (!anonymous && behaviour.isTest() != request.test());
        // Mod is exempt, or a node that is off could never be turned on.
        if (barred && !isMode(object)) {
            return Cause.BLOCKED_BY_MODE;
        }
        Origin.Category category = request.origin().category();
        boolean outranked = isSet(node, "Loc")
                ? !AT_THE_BAY.contains(category)
                : isSet(node, "LocSta") && REMOTE.contains(category);
        if (outranked && !anonymous) {
            return Cause.BLOCKED_BY_SWITCHING_HIERARCHY;
        }
        boolean blockable = !isMode(object) && !object.path().equals("CmdBlk");
        return blockable && image.numberOr(node.find("CmdBlk.stVal", Fc.ST), 0) != 0 ? Cause.BLOCKED_BY_COMMAND : null;
    }

    /** Returns whether an accepted command is to be acknowledged without reaching the process. */
    boolean withholdsOutput(DataObject object) {
        return !isMode(object) && modes.behaviourOf(object.node()).isBlocked();
    }

    static boolean isMode(DataObject object) {
        return object.path().equals("Mod");
    }

    private boolean isSet(NodeModel node, String name) {
        NodeModel deviceNode = modes.deviceNodeOf(node);
        return image.numberOr(node.find(name + ".stVal", Fc.ST), 0) != 0
                || (deviceNode != null && image.numberOr(deviceNode.find(name + ".stVal", Fc.ST), 0) != 0);
    }
}
