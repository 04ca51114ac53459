package io.hotbay.core.app;

import io.hotbay.api.Phasor;
import io.hotbay.api.PhasorSignal;
import io.hotbay.api.Quality;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.process.Scale;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CMV: the handle of its magnitude, with that of its angle if there is one. */
class PhasorHandle extends SignalHandle implements PhasorSignal {
    private static final Map<String, List<String>> THREE_PHASES = Map.of(
            "WYE", List.of("phsA", "phsB", "phsC"),
            "DEL", List.of("phsAB", "phsBC", "phsCA"),
            "SEQ", List.of("c1", "c2", "c3"));

    private final Scale scale;
    private final @Nullable SignalHandle angle;
    private final Scale angleScale;

    PhasorHandle(Lease lease, Source magnitude, Scale scale, @Nullable Source angle, @Nullable Scale angleScale) {
        super(lease, magnitude);
        this.scale = scale;
        this.angle = partOf(lease, angle);
        this.angleScale = Objects.requireNonNullElse(angleScale, scale);
    }

    static PhasorHandle received(Lease lease, Inputs.Bound magnitude) {
        Inputs.Bound angle = anglePaths(magnitude.source().value())
                .map(magnitude::sibling)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return new PhasorHandle(
                lease,
                magnitude.source(),
                magnitude.scale(),
                angle == null ? null : angle.source(),
                angle == null ? null : angle.scale());
    }

    static Phasor driven(Lease lease, ProcessImage image, Point magnitude) {
        ProcessValue angle = anglePaths(magnitude.value())
                .map(magnitude.object()::point)
                .filter(Objects::nonNull)
                .findFirst()
                .map(image::valueOf)
                .orElse(null);
        return new Driven(lease, image.store(), image.valueOf(magnitude), angle);
    }

    private static Stream<String> anglePaths(Variable magnitude) {
        String vector = magnitude.reference().contains(".instCVal.") ? "instCVal" : "cVal";
        return Stream.of(vector + ".ang.f", vector + ".ang.i");
    }

    /** Returns the paths of the three phasors of a WYE, DEL or SEQ, or none for another class. */
    static List<String> threePhasesOf(DataObject object) {
        return THREE_PHASES.getOrDefault(object.cdc(), List.of()).stream()
                .map(phase -> object.path() + '.' + phase)
                .toList();
    }

    @Override
    final Stream<SignalHandle> parts() {
        return Stream.of(this, angle).filter(Objects::nonNull);
    }

    @Override
    public final double get() {
        return scale.decode(number());
    }

    @Override
    public final double degrees() {
        return angle == null ? Double.NaN : angleScale.decode(angle.number());
    }

    private static final class Driven extends PhasorHandle implements Phasor {
        private final ProcessValue length;
        private final @Nullable ProcessValue turn;

        Driven(Lease lease, Store store, ProcessValue length, @Nullable ProcessValue turn) {
            super(
                    lease,
                    sourceOf(store, length.point()),
                    length.scale(),
                    turn == null ? null : sourceOf(store, turn.point()),
                    turn == null ? null : turn.scale());
            this.length = length;
            this.turn = turn;
            Stream.of(length, turn).filter(Objects::nonNull).forEach(lease::noteOutput);
        }

        @Override
        public void set(double magnitude, double degrees) {
            set(magnitude, degrees, Quality.GOOD);
        }

        @Override
        public void set(double magnitude, double degrees, Quality quality) {
            put(magnitude, degrees, quality, Transaction.NOW);
        }

        @Override
        public void set(double magnitude, double degrees, Quality quality, Instant time) {
            put(magnitude, degrees, quality, stampOf(time));
        }

        private void put(double magnitude, double degrees, Quality quality, long timestamp) {
            Objects.requireNonNull(quality);
            lease.own(turn);
            Transaction change = lease.open(length);
            length.setAnalogue(magnitude, quality, timestamp);
            if (turn != null) {
                turn.setAnalogue(degrees, quality, timestamp);
            }
            lease.commit(change);
        }

        @Override
        public void setQuality(Quality quality) {
            lease.setQuality(length, quality);
        }
    }
}
