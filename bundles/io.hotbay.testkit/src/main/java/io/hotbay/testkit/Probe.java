package io.hotbay.testkit;

import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.core.Located;
import io.hotbay.core.RunningIed;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.Scale;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one value that a test's reference stands for.
 *
 * @param point null outside the status and measurements
 */
record Probe(RunningIed ied, Variable value, @Nullable Point point, Scale scale) {
    private static final List<String> SETTING_PATHS =
            List.of("setVal", "setMag.f", "setMag.i", "setTm", "setSrcRef", "setCharact");

    private static final int BACKLOG = 4096;

    static Probe of(Located found, String reference) {
        Variable named = found.variables().get(0);
        Point point = found.node().point(IedModel.pathOf(named.reference()));
        Variable value =
                named.type() instanceof Leaf ? named : point != null ? point.value() : settingOf(found, reference);
        ProcessImage image = found.ied().context().image();
        DataObject owner = image.ownerOf(value);
        boolean hasQuality = point != null
                && point.value().equals(value)
                && !value.equals(point.quality())
                && !value.equals(point.time());
        return new Probe(
                found.ied(),
                value,
                hasQuality ? point : null,
                owner == null ? Scale.plain(value) : Scale.of(owner, value, image::read));
    }

    private static Variable settingOf(Located found, String reference) {
        return found.variables().stream()
                .flatMap(variable -> SETTING_PATHS.stream().map(variable::find))
                .filter(leaf -> leaf != null && leaf.type() instanceof Leaf)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(reference + " has several values: name one, such as "
                        + found.variables()
                                .get(0)
                                .leaves()
                                .findFirst()
                                .map(Variable::reference)
                                .orElse("")));
    }

    /** Returns a test's value as this leaf holds it. */
    Values encode(Object given) {
        if (given instanceof Number number && isAnalogue()) {
            return Values.ofNumber(scale.encode(number.doubleValue()));
        }
        Values values = new Values(1);
        try {
            ValueText.parse(value.leaf(), textOf(given), values, 0);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(value.reference() + ": " + e.getMessage(), e);
        }
        return values;
    }

    static String textOf(Object given) {
        return given instanceof Position position ? Integer.toString(position.code()) : given.toString();
    }

    private boolean isAnalogue() {
        return scale.basic().kind() == BasicType.Kind.FLOAT || value.reference().endsWith(".i");
    }

    void set(Object given, Quality quality) {
        if (point != null && given instanceof Number number && isAnalogue()) {
            ied.context().image().valueOf(point).setAnalogue(number.doubleValue(), quality, Transaction.NOW);
            return;
        }
        if (point == null && !quality.equals(Quality.GOOD)) {
            throw new IllegalArgumentException(value.reference() + " has no quality");
        }
        Values values = encode(given);
        if (point == null) {
            ied.set(value, values);
        } else {
            ied.context().image().valueOf(point).set(values, quality);
        }
    }

    String text() {
        return ValueText.format(value.type(), ied.read(value), 0);
    }

    double number() {
        if (!scale.basic().isInteger() && !isAnalogue()) {
            throw new IllegalArgumentException(value.reference() + " is " + scale.basic() + ", not a number");
        }
        return scale.decode(ied.number(value));
    }

    private @Nullable Variable qualityLeaf() {
        return point == null ? null : point.quality();
    }

    Quality quality() {
        Variable leaf = qualityLeaf();
        return leaf == null ? Quality.GOOD : Quality.of((int) ied.number(leaf));
    }

    boolean isValid() {
        return quality().validity() == Quality.Validity.GOOD;
    }

    BooleanSupplier isValidly(Object expected) {
        Values wanted = encode(expected);
        return () -> isValid() && ied.read(value).matches(0, wanted, 0, 1);
    }

    String describe() {
        String shown = isAnalogue() && scale.basic().isInteger() ? Double.toString(number()) : text();
        return value.reference() + " is " + shown + (qualityLeaf() == null ? "" : " (" + quality() + ")");
    }

    List<Change> watch(Lane lane) {
        List<Variable> leaves =
                Stream.of(value, qualityLeaf()).filter(Objects::nonNull).toList();
        Values seen = new Values(2);
        ied.read(leaves, seen);
        List<Change> changes = new ArrayList<>();
        Feed[] feed = new Feed[1];
        Job reader = lane.job(() -> {
            for (; feed[0].hasEntry(); feed[0].remove()) {
                feed[0].copyTo(seen, feed[0].member());
                if (feed[0].endsCommit()) {
                    changes.add(new Change(
                            ValueText.format(value.type(), seen, 0),
                            Quality.of((int) seen.number(1)),
                            UtcTime.instant(feed[0].timestamp())));
                }
            }
        });
        feed[0] = ied.store().feed(leaves, Trigger.ANY_CHANGE, BACKLOG, reader::wake);
        return Collections.unmodifiableList(changes);
    }
}
