package io.hotbay.core.control;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Cause;
import io.hotbay.api.Origin;
import io.hotbay.core.process.Modes;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks that the runtime makes on every select and operate, before any application is asked. */
final class Authority {
    private static final Set<Origin.Category> AT_THE_BAY =
            EnumSet.of(Origin.Category.BAY_CONTROL, Origin.Category.AUTOMATIC_BAY, Origin.Category.PROCESS);
    private static final Set<Origin.Category> REMOTE =
            EnumSet.of(Origin.Category.REMOTE_CONTROL, Origin.Category.AUTOMATIC_REMOTE);

    private static final Set<Origin.Category> STATION =
            EnumSet.of(Origin.Category.STATION_CONTROL, Origin.Category.AUTOMATIC_STATION);

    /** The controls whose status the runtime itself acts on, and which it therefore operates. */
    private static final Set<String> OWN_CONTROLS = Set.of("Mod", "LocSta", "CmdBlk", "Sim");

    private final ServiceContext context;
    private final ProcessImage image;
    private final Modes modes;
    private final long maxAgeNs;

    Authority(ServiceContext context, Modes modes, Duration maxAge) {
        this.context = context;
        image = context.image();
        this.modes = modes;
        maxAgeNs = maxAge.toNanos();
    }

    boolean isStale(ControlRequest request) {
        return isTooLate(image.store().clock().nowNs() - request.receivedNs());
    }

    boolean isTooLate(long delayNs) {
        return delayNs > maxAgeNs;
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
        if (!anonymous && isOutranked(object, request.origin().category())) {
            return Cause.BLOCKED_BY_SWITCHING_HIERARCHY;
        }
        boolean blockable = !isMode(object) && !object.path().equals("CmdBlk");
        return blockable && image.numberOr(node.find("CmdBlk.stVal", Fc.ST), 0) != 0 ? Cause.BLOCKED_BY_COMMAND : null;
    }

    /** The switching authority of IEC 61850-7-4, Annex B. */
    private boolean isOutranked(DataObject object, Origin.Category category) {
        NodeModel node = object.node();
        if (isSet(node, "Loc.stVal")) {
            return !AT_THE_BAY.contains(category);
        }
        // A key whose position is unknown may stand at local, with somebody at work on the switch.
        if (isInDoubt(node, "Loc") && !AT_THE_BAY.contains(category)) {
            return true;
        }
        boolean atStation = isSet(node, "LocSta.stVal");
        if ((atStation || isInDoubt(node, "LocSta")) && REMOTE.contains(category)) {
            return true;
        }
        if (!context.setting(ServiceSettings.SINGLE_LEVEL) || isSet(node, "MltLev.setVal")) {
            return false;
        }
        // The station must be able to take the authority that it does not have yet.
        boolean stationMay = atStation || object.path().equals("LocSta");
        return category != Origin.Category.PROCESS
                && !(STATION.contains(category) ? stationMay : REMOTE.contains(category));
    }

    static boolean isOwnControl(DataObject object) {
        return OWN_CONTROLS.contains(object.path());
    }

    /** Returns whether an accepted command is to be acknowledged without reaching the process. */
    boolean withholdsOutput(DataObject object) {
        return !isMode(object) && modes.behaviourOf(object.node()).isBlocked();
    }

    static boolean isMode(DataObject object) {
        return object.path().equals("Mod");
    }

    private boolean isSet(NodeModel node, String path) {
        NodeModel deviceNode = modes.deviceNodeOf(node);
        return image.numberOr(node.find(path), 0) != 0
                || (deviceNode != null && image.numberOr(deviceNode.find(path), 0) != 0);
    }

    private boolean isInDoubt(NodeModel node, String name) {
        return Stream.of(node, modes.deviceNodeOf(node))
                .filter(Objects::nonNull)
                .map(each -> each.point(name))
                .anyMatch(point -> point != null && image.valueOf(point).isInDoubt());
    }
}
