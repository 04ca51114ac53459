package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fills in one LGOS or LSVS node (IEC 61850-7-4, 5.3.8 and 5.3.9) from the stream that its GoCBRef or SvCBRef names,
 * and subscribes to that stream. For the process lane only; nothing allocates for a message.
 */
final class Supervisor {
    private final ProcessImage image;
    private final Function<String, @Nullable ReceivedStream> streams;
    private final Class<? extends StreamBlock> kind;
    private final @Nullable Variable reference;
    private final @Nullable ProcessValue live;
    private final @Nullable ProcessValue simulated;
    private final @Nullable ProcessValue needsCommissioning;
    private final @Nullable ProcessValue stateNumber;
    private final @Nullable ProcessValue expectedConfRev;
    private final @Nullable ProcessValue receivedConfRev;
    private final Runnable watcher = this::show;
    private @Nullable ReceivedStream stream;
    private @Nullable Feed writes;
    private boolean named;

    /** Takes a node for which {@link #supervises} holds; {@code streams} finds a stream by its block's reference. */
    Supervisor(NodeModel node, ProcessImage image, Function<String, @Nullable ReceivedStream> streams) {
        this.image = image;
        this.streams = streams;
        boolean ofGoose = node.lnClass().equals("LGOS");
        kind = ofGoose ? GooseBlock.class : SampledValueBlock.class;
        Variable found = node.find(ofGoose ? "GoCBRef.setSrcRef" : "SvCBRef.setSrcRef");
        reference = found != null && found.type() instanceof Leaf ? found : null;
        live = output(node, image, "St");
        simulated = output(node, image, "SimSt");
        needsCommissioning = output(node, image, "NdsCom");
        stateNumber = output(node, image, "LastStNum");
        expectedConfRev = output(node, image, "ConfRevNum");
        receivedConfRev = output(node, image, "RxConfRevNum");
    }

    static boolean supervises(NodeModel node) {
        return node.lnClass().equals("LGOS") || node.lnClass().equals("LSVS");
    }

    private static @Nullable ProcessValue output(NodeModel node, ProcessImage image, String name) {
        Point point = node.point(name);
        BasicType basic = point == null ? null : point.value().leaf().basic();
        return point == null || basic == null || !(basic.isInteger() || basic == BasicType.BOOLEAN)
                ? null
                : image.valueOf(point);
    }

    /** Follows the node's reference from now on, also when a client writes it. */
    void start(Lane process) {
        if (reference != null) {
            writes = image.store().feed(List.of(reference), Trigger.ANY_CHANGE, 1, process.job(this::follow)::wake);
        }
    }

    private void follow() {
        while (writes != null && writes.hasEntry()) {
            writes.remove();
        }
        bind();
    }

    /** Turns to the stream that the node names now. */
    void bind() {
        String name = reference == null ? "" : image.read(reference).text(0).strip();
        ReceivedStream found = streams.apply(name);
        named = !name.isEmpty();
        turnTo(found != null && kind.isInstance(found.block()) ? found : null);
    }

    /** Takes a stream that no node supervises, if this node names none and is of its kind; returns whether it did. */
    boolean adopt(ReceivedStream orphan) {
        if (named || !kind.isInstance(orphan.block())) {
            return false;
        }
        named = true;
        if (reference != null) {
            Values name = new Values(1);
            name.setText(0, orphan.block().variable().reference());
            image.put(reference, name);
        }
        turnTo(orphan);
        return true;
    }

    boolean isOn(ReceivedStream candidate) {
        return stream == candidate;
    }

    private void turnTo(@Nullable ReceivedStream next) {
        ReceivedStream before = stream;
        stream = next;
        if (before != null && before != next) {
            before.unwatch(watcher);
            before.release();
        }
        if (next != null && before != next) {
            next.hold();
            next.watch(watcher);
        }
        show();
    }

    private void show() {
        ReceivedStream shown = stream;
        Transaction unit = Transaction.begin();
        try {
            set(live, shown != null && shown.fault() == null ? 1 : 0);
            set(simulated, shown != null && shown.isSimulating() ? 1 : 0);
            set(needsCommissioning, (shown == null ? named : shown.isMisconfigured()) ? 1 : 0);
            set(stateNumber, shown == null ? 0 : shown.stateNumber());
            set(expectedConfRev, shown == null ? 0 : shown.block().confRev());
            set(receivedConfRev, shown == null ? 0 : shown.receivedConfRev());
        } finally {
            unit.end();
        }
    }

    private static void set(@Nullable ProcessValue output, long number) {
        if (output != null) {
            // The counters are unsigned and an INS is not, so the upper half reads as negative.
            BasicType basic = output.point().value().leaf().basic();
            long fitted = basic == BasicType.INT32 ? (int) number : Math.min(number, basic.max());
            output.set(fitted, Quality.GOOD, Transaction.NOW);
        }
    }
}
