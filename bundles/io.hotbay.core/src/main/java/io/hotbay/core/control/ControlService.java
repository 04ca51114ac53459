package io.hotbay.core.control;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.Modes;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The controls of one IED, each made when it is first used. Any thread may call it. */
public final class ControlService {
    private final ProcessImage image;
    private final Lane process;
    private final Authority authority;
    private final Tracking tracking;
    private final boolean simulated;
    private final Consumer<Point> beforeMove;
    private final Map<Integer, ControlPoint> points = new ConcurrentHashMap<>();

    /**
     * Makes the service.
     *
     * @param simulated whether a control that no application takes moves its own status
     * @param maxAge how long a command may have waited before it is refused
     * @param beforeMove is told of each status that the runtime itself is about to move for a command
     */
    public ControlService(
            ServiceContext context,
            Modes modes,
            Tracking tracking,
            boolean simulated,
            Duration maxAge,
            Consumer<Point> beforeMove) {
        this.beforeMove = beforeMove;
        image = context.image();
        process = context.process();
        this.tracking = tracking;
        this.simulated = simulated;
        authority = new Authority(context, modes, maxAge);
    }

    /** Returns the control of a data object, or null if it has no {@code Oper}. */
    public @Nullable ControlPoint find(DataObject object) {
        // Edition 1 has its analogue set-points under SP.
        Variable operate = object.node().find(object.path() + ".Oper", Fc.CO);
        operate = operate != null ? operate : object.node().find(object.path() + ".Oper", Fc.SP);
        Variable value = operate == null ? null : operate.child("ctlVal");
        Variable found = value != null || operate == null ? value : operate.child("setMag");
        return found == null
                ? null
                : points.computeIfAbsent(
                        found.firstLeaf(),
                        leaf -> new ControlPoint(
                                image,
                                new ControlObject(image, object, found),
                                process,
                                authority,
                                simulated,
                                beforeMove));
    }

    /** Runs a step of a command on the process lane. */
    public void submit(Requester requester, long token, ControlRequest request) {
        ControlPoint point = find(request.target().object());
        if (point == null || point.target() != request.target()) {
            throw new IllegalArgumentException(request.target().object().reference() + " is no control of "
                    + image.model().name());
        }
        Attempt attempt = new Attempt(requester, token, request, tracking);
        process.execute(() -> point.take(attempt));
    }

    /** Ends the selections and waiting commands of a requester that has gone. For the process lane only. */
    public void release(Requester requester) {
        points.values().forEach(point -> point.release(requester));
    }
}
