package io.hotbay.core.retained;

import io.hotbay.api.Quality;
import io.hotbay.core.ledger.Ledger;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An IED's counters, and the modes that have been commanded, in a ledger of the kind {@code HBRV}. A count comes back as
 * old data, since the process went on meanwhile; a mode is the device's own state, and comes back as it was. Any thread
 * may name a value to keep; all else happens at the start or on the ledgers' lane.
 *
 * <pre>
 * record:  | count: 4 | for each: reference: text | 0, forgotten: 1 |   or   | 1: 1 | number: 8 | time stamp: 8 |
 * </pre>
 */
public final class RetainedValues implements Ledger.Content {
    private static final Set<String> MODES = Set.of("Mod", "LocSta", "CmdBlk");
    private static final Set<String> COUNTER_CLASSES = Set.of("BCR", "SEC");
    private static final Set<String> INTEGER_CLASSES = Set.of("INS", "INC");
    private static final Quality RESTORED = Quality.QUESTIONABLE.with(Quality.Flag.OLD_DATA);

    private record Stored(long number, long timestamp) {}

    private record Watched(Point point, Feed feed, long initial) {}

    private final ServiceContext context;
    private final ProcessImage image;
    private final Ledger ledger;
    private final Map<String, Watched> watched = new ConcurrentHashMap<>();
    private final Map<String, Stored> stored = new TreeMap<>();
    private final Set<String> changed = new TreeSet<>();

    /** Puts the stored values in force, and watches the counters that the model names as such. */
    public RetainedValues(ServiceContext context) {
        this.context = context;
        image = context.image();
        Ledgers ledgers = context.ledgers();
        ledger = ledgers.open(context.ledgerName("values"), "HBRV", ledgers.writer(), this);
        ledger.recover(this::read);
        List<String> unfit = new ArrayList<>();
        stored.forEach((reference, value) -> {
            if (!restore(reference, value)) {
                unfit.add(reference);
            }
        });
        image.model().nodes().forEach(this::watchCounters);
        if (!unfit.isEmpty()) {
            unfit.forEach(stored::remove);
            changed.addAll(unfit);
            ledger.setAside("stored counters and modes no longer fit the SCL file: " + Ledgers.someOf(unfit));
            ledger.changed();
        }
    }

    private boolean restore(String reference, Stored value) {
        NodeModel node = image.model().node(reference);
        Point point = node == null ? null : node.point(IedModel.pathOf(reference));
        if (point == null
                || !(isMode(point) ? isCommandable(point.object()) : isCount(point))
                || !point.value().leaf().accepts(value.number)) {
            return false;
        }
        image.valueOf(point).set(value.number, isMode(point) ? Quality.GOOD : RESTORED, value.timestamp);
        watch(point);
        return true;
    }

    private boolean isCommandable(DataObject object) {
        return object.attribute("Oper") != null && image.numberOr(object.attribute("ctlModel"), 1) != 0;
    }

    private void watchCounters(NodeModel node) {
        Structure.Field status = node.type().field(Fc.ST.name());
        if (status == null) {
            return;
        }
        for (Structure.Field field : ((Structure) status.type()).fields()) {
            if (field.type() instanceof Structure object
                    && (COUNTER_CLASSES.contains(object.cdc()) || field.name().startsWith("OpCnt"))) {
                keepCount(node.point(field.name()));
            }
        }
    }

    /** Keeps a count from now on, if it is one. */
    public void keepCount(@Nullable Point point) {
        if (point != null && isCount(point)) {
            watch(point);
        }
    }

    /** Keeps a status that a command is about to move, if it is a mode. */
    public void keepMode(Point point) {
        if (isMode(point)) {
            watch(point);
        }
    }

    private void watch(Point point) {
        watched.computeIfAbsent(point.value().reference(), reference -> {
            Runnable onChange = isMode(point) ? ledger::changedUrgently : ledger::changed;
            Feed feed = image.store().feed(List.of(point.scope()), Trigger.ANY_CHANGE, 1, onChange);
            return new Watched(point, feed, image.numberOr(point.value(), 0));
        });
    }

    private static boolean isMode(Point point) {
        return MODES.contains(point.object().path());
    }

    private static boolean isCount(Point point) {
        String cdc = point.object().cdc();
        return (COUNTER_CLASSES.contains(cdc) || INTEGER_CLASSES.contains(cdc))
                && point.value().leaf().basic().isInteger()
                && !isMode(point);
    }

    /** Stores the last changes, and waits for that. */
    public void close() {
        context.ledgers().writer().await(ledger::seal);
    }

    @Override
    public boolean hasChanged() {
        watched.forEach((reference, each) -> {
            // A value that never rests must not keep the lane: what is left has asked for another turn.
            for (int left = 4; left > 0 && each.feed.hasEntry(); left--) {
                Values values = new Values(each.point.scope().leafCount());
                each.feed.copyTo(values, 0);
                each.feed.remove();
                take(reference, each, values);
            }
        });
        return !changed.isEmpty();
    }

    private void take(String reference, Watched each, Values values) {
        Point point = each.point;
        Stored before = stored.get(reference);
        long number = leafOf(point, point.value(), values);
        Quality quality = Quality.of((int) leafOf(point, point.quality(), values));
        if (isMode(point) && image.valueOf(point).owner().get() != null) {
            // An application drives it, and knows best what it is after a restart.
            if (stored.remove(reference) != null) {
                changed.add(reference);
            }
        } else if (isWorthKeeping(point, quality) && number != (before == null ? each.initial : before.number)) {
            stored.put(reference, new Stored(number, leafOf(point, point.time(), values)));
            changed.add(reference);
        }
    }

    /** A mode comes back as good, so neither a substitute nor what an application has left behind may pass for one. */
    private static boolean isWorthKeeping(Point point, Quality quality) {
        return !quality.has(Quality.Flag.SUBSTITUTED)
                && (isMode(point)
                        ? !quality.has(Quality.Flag.OLD_DATA)
                        : quality.validity() != Quality.Validity.INVALID);
    }

    private static long leafOf(Point point, @Nullable Variable leaf, Values scope) {
        return leaf == null ? 0 : scope.number(leaf.firstLeaf() - point.scope().firstLeaf());
    }

    @Override
    public void write(DataOutput out, boolean everything) throws IOException {
        Set<String> references = everything ? stored.keySet() : changed;
        out.writeInt(references.size());
        for (String reference : references) {
            Stored value = stored.get(reference);
            out.writeUTF(reference);
            out.writeBoolean(value != null);
            if (value != null) {
                out.writeLong(value.number);
                out.writeLong(value.timestamp);
            }
        }
        changed.clear();
    }

    private void read(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            String reference = in.readUTF();
            if (in.readBoolean()) {
                stored.put(reference, new Stored(in.readLong(), in.readLong()));
            } else {
                stored.remove(reference);
            }
        }
    }
}
