package io.hotbay.core.app;

import io.hotbay.api.Activation;
import io.hotbay.api.ActivationSignal;
import io.hotbay.api.Direction;
import io.hotbay.api.Phases;
import io.hotbay.api.Quality;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An ACT or ACD, read through a handle for each of its attributes that exists. */
class ActivationHandle extends SignalHandle implements ActivationSignal {
    private static final List<Phases> PHASES = List.of(Phases.A, Phases.B, Phases.C, Phases.NEUTRAL);
    private static final List<String> PHASE_NAMES = List.of("phsA", "phsB", "phsC", "neut");
    private static final List<String> DIRECTION_NAMES = List.of("dirPhsA", "dirPhsB", "dirPhsC", "dirNeut");
    private static final String DIRECTION = "dirGeneral";

    private final List<@Nullable SignalHandle> phases;
    private final @Nullable SignalHandle direction;

    /** Makes the handle of {@code general}; {@code sibling} finds another attribute of the object, or gives null. */
    ActivationHandle(Lease lease, Source general, Function<String, @Nullable Source> sibling) {
        super(lease, general);
        phases = PHASE_NAMES.stream()
                .map(name -> partOf(lease, sibling.apply(name)))
                .toList();
        direction = partOf(lease, sibling.apply(DIRECTION));
    }

    @Override
    final Stream<SignalHandle> parts() {
        return Stream.concat(Stream.of(this, direction), phases.stream()).filter(Objects::nonNull);
    }

    @Override
    public final boolean get() {
        return number() != 0;
    }

    @Override
    public final Phases phases() {
        Phases active = Phases.NONE;
        for (int i = 0; i < PHASES.size(); i++) {
            SignalHandle phase = phases.get(i);
            active = phase != null && phase.number() != 0 ? active.with(PHASES.get(i)) : active;
        }
        return active;
    }

    @Override
    public final Direction direction() {
        return direction == null ? Direction.UNKNOWN : Direction.of(direction.number());
    }

    /** One of the node's own. */
    static final class Driven extends ActivationHandle implements Activation {
        /** An attribute beside {@code general}, and the phase that it tells of; none for the general direction. */
        private record Part(ProcessValue value, Phases phase, boolean isDirection) {}

        private final ProcessValue general;
        private final List<Part> others = new ArrayList<>();

        Driven(Lease lease, ProcessImage image, Point point) {
            super(
                    lease,
                    sourceOf(image.store(), point),
                    name -> Optional.ofNullable(point.object().point(name))
                            .map(part -> sourceOf(image.store(), part))
                            .orElse(null));
            general = image.valueOf(point);
            lease.noteOutput(general);
            add(image, DIRECTION, Phases.NONE, true);
            for (int i = 0; i < PHASES.size(); i++) {
                add(image, PHASE_NAMES.get(i), PHASES.get(i), false);
                add(image, DIRECTION_NAMES.get(i), PHASES.get(i), true);
            }
        }

        private void add(ProcessImage image, String name, Phases phase, boolean isDirection) {
            Point part = general.point().object().point(name);
            if (part != null) {
                others.add(new Part(image.valueOf(part), phase, isDirection));
                lease.noteOutput(image.valueOf(part));
            }
        }

        @Override
        public void set(boolean active) {
            put(active, Phases.NONE, Direction.UNKNOWN, Quality.GOOD);
        }

        @Override
        public void set(Phases active) {
            set(active, Direction.UNKNOWN);
        }

        @Override
        public void set(Phases active, Direction towards) {
            set(active, towards, Quality.GOOD);
        }

        @Override
        public void set(Phases active, Direction towards, Quality quality) {
            put(!active.isEmpty(), active, towards, Objects.requireNonNull(quality));
        }

        private void put(boolean any, Phases active, Direction towards, Quality quality) {
            int code = towards.code();
            for (int i = 0; i < others.size(); i++) {
                lease.own(others.get(i).value);
            }
            Transaction change = lease.open(general);
            general.set(any ? 1 : 0, quality, Transaction.NOW);
            for (int i = 0; i < others.size(); i++) {
                Part part = others.get(i);
                int number = !any || !active.has(part.phase) ? 0 : part.isDirection ? code : 1;
                // A single phase has no direction "both".
                part.value.set(
                        part.value.point().value().leaf().accepts(number) ? number : 0, quality, Transaction.NOW);
            }
            lease.commit(change);
        }

        @Override
        public void setQuality(Quality quality) {
            lease.setQuality(general, quality);
        }
    }
}
