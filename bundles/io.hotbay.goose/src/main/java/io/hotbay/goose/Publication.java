package io.hotbay.goose;

import io.hotbay.bus.Blocks;
import io.hotbay.bus.Row;
import io.hotbay.bus.Uncommissioned;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Plan;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Publisher} needs, resolved while planning.
 *
 * @param watched the members of the data set, and after them the block, so that one feed keeps both in order
 */
record Publication(Ied ied, Clock clock, GooseStream stream, boolean simulated, List<Variable> watched) {

    /** Adds the place of a control block, which publishes if it can and otherwise says why not. */
    static void plan(Plan plan, Ied ied, GooseBlock block, boolean simulated) {
        String obstacle = obstacle(block);
        if (obstacle != null) {
            if (Blocks.startsEnabled(ied, block, "GoEna")) {
                plan.warn("GOOSE block " + block.reference() + " stays disabled, with NdsCom: " + obstacle);
            }
            Supplier<Row> row =
                    () -> Row.published(block, ied, "ndsCom", Wire.COLUMNS).problem(obstacle);
            plan.add(
                    Blocks.placeOf(block, "needs commissioning"),
                    slot -> new Uncommissioned(slot, ied, block, "GoEna", row));
            return;
        }
        GooseStream stream = new GooseStream(block);
        List<Variable> watched = new ArrayList<>(stream.members);
        watched.add(block.variable());
        Publication publication = new Publication(ied, plan.station().clock(), stream, simulated, List.copyOf(watched));
        // To a subscriber, a simulated stream is another publisher, which starts from stNum 1.
        plan.add(Blocks.placeOf(block, simulated ? "simulated" : ""), slot -> new Publisher(slot, publication));
    }

    private static @Nullable String obstacle(GooseBlock block) {
        String filed = Blocks.obstacle(block, "GSE");
        if (filed != null) {
            return filed;
        }
        byte[] goId = block.id().getBytes(StandardCharsets.UTF_8);
        return new Terms(true, goId, Objects.requireNonNull(block.address()), Curve.of(block))
                .obstacle(new GooseStream(block));
    }
}
