package io.hotbay.redundancy;

import io.hotbay.api.Quality;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the logical node LCCH (IEC 61850-7-4), with port A as the channel and port B as the redundant one, so that
 * the station learns of a loss that the traffic hides. For the slot's thread only; it sets only what has changed.
 */
final class Lcch {
    private static final long TICK_NS = 100_000_000;
    private static final long COUNT_INTERVAL_NS = 1_000_000_000;
    private static final int ERROR_RATE_BASE = 1000;

    private static final int STARTED_NS = 0;
    private static final int EXPECTED = 1;
    private static final int COPIES = 2;
    private static final int ERROR_RATE = 4;
    private static final int FIELDS = 6;

    /** What is filled in, where the node has it. */
    enum Item {
        LIVE("ChLiv.stVal"),
        REDUNDANT_LIVE("RedChLiv.stVal"),
        ERROR_RATE("FerCh.stVal"),
        REDUNDANT_ERROR_RATE("RedFerCh.stVal"),
        RECEIVED("RxCnt.actVal"),
        REDUNDANT_RECEIVED("RedRxCnt.actVal"),
        SENT("TxCnt.actVal");

        private final String path;

        Item(String path) {
            this.path = path;
        }
    }

    /**
     * One attribute to fill in.
     *
     * @param timeout its node's {@code ChLivTms}, in seconds
     */
    record Target(
            Ied ied,
            Item item,
            Variable variable,
            @Nullable Point point,
            @Nullable Variable timeout) {}

    private final Target[] targets;
    private final long[] lastSet;
    private final long[] state;
    private final Port[] channels;
    private final Copies copies;
    private final long livenessNs;
    private final Values value = new Values(1);
    private long dueNs;
    private long countsDueNs;

    Lcch(Slot slot, List<Target> targets, Settings settings, Port portA, Port portB, Copies copies) {
        this.targets = targets.toArray(Target[]::new);
        this.copies = copies;
        lastSet = new long[targets.size()];
        Arrays.fill(lastSet, -1);
        state = slot.state().longs("lcch", FIELDS);
        channels = new Port[] {portA, portB};
        livenessNs = NodeSettings.livenessNs(settings);
        for (Target target : targets) {
            if (target.point != null) {
                slot.drive(target.ied, target.point);
            }
        }
    }

    /** Finds what there is to fill in, or throws {@link ConfigurationException}. */
    static List<Target> resolve(Station station, Settings settings) {
        List<String> named = settings.get(NodeSettings.LCCH);
        List<String> known = new ArrayList<>();
        List<Target> targets = new ArrayList<>();
        for (Ied ied : station.ieds()) {
            for (NodeModel node : ied.model()
                    .nodes()
                    .filter(each -> each.lnClass().equals("LCCH"))
                    .toList()) {
                known.add(node.reference());
                if (named.isEmpty() ? node.find(Item.REDUNDANT_LIVE.path) != null : named.contains(node.reference())) {
                    for (Item item : Item.values()) {
                        Variable variable = number(node, item.path);
                        if (variable != null) {
                            targets.add(new Target(
                                    ied, item, variable, node.point(item.path), number(node, "ChLivTms.setVal")));
                        }
                    }
                }
            }
        }
        for (String reference : named) {
            if (!known.contains(reference)) {
                throw new ConfigurationException("io.hotbay.redundancy.lcch names " + reference
                        + ", which is no LCCH of an IED that runs" + Names.suggestion(reference, known.stream()));
            }
        }
        return targets;
    }

    private static @Nullable Variable number(NodeModel node, String path) {
        Variable found = node.find(path);
        return found != null
                        && found.type() instanceof Leaf leaf
                        && Set.of(BasicType.BOOLEAN, BasicType.INT32, BasicType.INT32U, BasicType.INT64)
                                .contains(leaf.basic())
                ? found
                : null;
    }

    /** Sets what is due, and returns when more will be. */
    long advance(long nowNs) {
        if (targets.length == 0) {
            return Machine.NEVER;
        }
        if (nowNs < dueNs) {
            return dueNs;
        }
        dueNs = nowNs + TICK_NS;
        state[STARTED_NS] = state[STARTED_NS] == 0 ? nowNs : state[STARTED_NS];
        boolean withCounts = nowNs >= countsDueNs;
        if (withCounts) {
            countsDueNs = nowNs + COUNT_INTERVAL_NS;
            updateErrorRates();
        }
        for (int i = 0; i < targets.length; i++) {
            Target target = targets[i];
            boolean isDue = withCounts || target.item == Item.LIVE || target.item == Item.REDUNDANT_LIVE;
            long number = isDue ? valueOf(target, nowNs) : -1;
            if (number >= 0 && number != lastSet[i]) {
                lastSet[i] = number;
                value.setNumber(
                        0, target.variable.leaf().basic() == BasicType.INT64 ? number : number & Integer.MAX_VALUE);
                target.ied.set(target.variable, value);
            }
        }
        return dueNs;
    }

    /** Marks the values as invalid, since nothing keeps them true from now on. */
    void invalidate() {
        value.setNumber(0, Quality.INVALID.bits());
        for (Target target : targets) {
            Variable quality = target.point == null ? null : target.point.quality();
            if (quality != null) {
                target.ied.set(quality, value);
            }
        }
    }

    /** Of each thousand frames or more that should have come on both ports, counts those that one port missed. */
    private void updateErrorRates() {
        long expected = copies.expected() - state[EXPECTED];
        if (expected < ERROR_RATE_BASE) {
            return;
        }
        state[EXPECTED] += expected;
        for (int i = 0; i < channels.length; i++) {
            long missed = Math.max(0, expected - (channels[i].copies() - state[COPIES + i]));
            state[COPIES + i] = channels[i].copies();
            state[ERROR_RATE + i] = missed * ERROR_RATE_BASE / expected;
        }
    }

    /** Returns the value, or -1 while it is not known. */
    private long valueOf(Target target, long nowNs) {
        return switch (target.item) {
            case LIVE -> liveness(channels[0], target, nowNs);
            case REDUNDANT_LIVE -> liveness(channels[1], target, nowNs);
            case ERROR_RATE -> state[ERROR_RATE];
            case REDUNDANT_ERROR_RATE -> state[ERROR_RATE + 1];
            case RECEIVED -> channels[0].received.get();
            case REDUNDANT_RECEIVED -> channels[1].received.get();
            case SENT -> channels[0].sent.get();
        };
    }

    private long liveness(Port port, Target target, long nowNs) {
        Variable setting = target.timeout;
        long seconds = setting == null ? 0 : target.ied.number(setting);
        long timeoutNs = seconds > 0 ? TimeUnit.SECONDS.toNanos(seconds) : livenessNs;
        if (port.heardNs() == 0) {
            return nowNs - state[STARTED_NS] < timeoutNs ? -1 : 0;
        }
        return nowNs - port.heardNs() < timeoutNs ? 1 : 0;
    }
}
