package io.hotbay.sv;

import io.hotbay.bus.Blocks;
import io.hotbay.bus.Row;
import io.hotbay.bus.Uncommissioned;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.sv.wire.Wire;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What a {@link Publisher} needs, resolved while planning.
 *
 * @param inlet where its frames come back in for the IEDs of this process
 * @param withinBudget whether it runs even while it has no interface and no application
 */
record Publication(
        Ied ied,
        Clock clock,
        SvStream stream,
        Inlet inlet,
        SvSettings settings,
        boolean simulated,
        boolean withinBudget) {

    /** Adds a place for each control block, which publishes if it can and otherwise says why not. */
    static void plan(Plan plan, SvSettings settings) {
        Set<String> simulated = Blocks.simulated(plan, IedModel::sampledValueBlocks);
        Map<String, Inlet> inlets = new HashMap<>();
        plan.station()
                .inlets()
                .forEach(inlet -> inlets.putIfAbsent(inlet.block().reference(), inlet));
        List<Publication> ready = new ArrayList<>();
        for (Ied ied : plan.station().ieds()) {
            for (SampledValueBlock block : ied.model().sampledValueBlocks()) {
                String obstacle = Blocks.obstacle(block, "SMV");
                if (obstacle == null) {
                    Inlet inlet = Objects.requireNonNull(inlets.get(block.reference()));
                    SvStream stream = new SvStream(block, settings.frequency());
                    boolean marked = simulated.contains(block.reference());
                    ready.add(new Publication(ied, plan.station().clock(), stream, inlet, settings, marked, false));
                } else {
                    Supplier<Row> row = () ->
                            Row.published(block, ied, "disabled", Wire.COLUMNS).problem(obstacle);
                    plan.add(
                            Blocks.placeOf(block, "cannot send"),
                            slot -> new Uncommissioned(slot, ied, block, "SvEna", row));
                }
            }
        }
        // Those that an IED here subscribes to come first; the sort keeps the order of the file among equals.
        ready.sort(Comparator.comparing(each -> each.inlet.subscriptions().isEmpty()));
        double left = settings.internalFramesPerSecond();
        for (Publication each : ready) {
            SampledValueBlock block = each.stream.block;
            String obstacle = each.terms().obstacle(each.stream);
            if (obstacle != null && Blocks.startsEnabled(each.ied, block, "SvEna")) {
                plan.warn("SV block " + block.reference() + " stays disabled: " + obstacle);
            }
            double frames = obstacle == null ? each.stream.cadence.rate() / block.asdusPerFrame() : 0;
            Publication granted = each.withBudget(frames <= left);
            left -= granted.withinBudget ? frames : 0;
            plan.add(Blocks.placeOf(block, ""), slot -> new Publisher(slot, granted));
        }
    }

    private Publication withBudget(boolean granted) {
        return new Publication(ied, clock, stream, inlet, settings, simulated, granted);
    }

    /** Reads the block as it stands now. */
    Terms terms() {
        return new Terms(stream.block, ied.read(stream.block.variable()), settings.frequency());
    }
}
