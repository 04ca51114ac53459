package io.hotbay.core.control;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.Modes;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Variable;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The controls of one IED, each made when it is first used. Any thread may call it. */
public final class ControlService {
    private final ProcessImage image;
    private final Lane process;
    private final Authority authority;
    private final boolean simulated;
    private final Map<Integer, ControlPoint> points = new ConcurrentHashMap<>();

    /**
     * Makes the service.
     *
     * @param simulated whether a control that no application takes moves its own status
     * @param maxAge how long a command may have waited before it is refused
     */
    public ControlService(ProcessImage image, Modes modes, Lane process, boolean simulated, Duration maxAge) {
        this.image = image;
        this.process = process;
        this.simulated = simulated;
        authority = new Authority(image, modes, maxAge);
    }

    /** Returns the control of a data object, or null if it has no {@code Oper}. */
    public @Nullable ControlPoint find(DataObject object) {
        Variable value = object.node().find(object.path() + ".Oper.ctlVal", Fc.CO);
        Variable setPoint = object.node().find(object.path() + ".Oper.setMag", Fc.CO);
        Variable found = value != null ? value : setPoint;
        return found == null
                ? null
                : points.computeIfAbsent(
                        found.firstLeaf(),
                        leaf -> new ControlPoint(
                                image, new ControlObject(image, object, found), process, authority, simulated));
    }

    /** Runs a step of a command on the process lane. */
    public void submit(Requester requester, long token, ControlRequest request) {
        ControlPoint point = find(request.target().object());
        if (point == null || point.target() != request.target()) {
            throw new IllegalArgumentException(request.target().object().reference() + " is no control of "
                    + image.model().name());
        }
        Attempt attempt = new Attempt(requester, token, request);
        process.execute(() -> point.take(attempt));
    }

    /** Ends the selections of a requester that has gone. For the process lane only. */
    public void release(Requester requester) {
        points.values().forEach(point -> point.release(requester));
    }
}
