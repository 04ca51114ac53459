package io.hotbay.core.control;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Origin;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.Scale;
import io.hotbay.core.process.ValueRange;
import io.hotbay.core.store.Leaves;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A controllable data object's attributes: its configuration, its command value, and what it shows of a command. */
public final class ControlObject implements Controllable {
    private static final long DEFAULT_SELECT_MS = 30_000;
    private static final long DEFAULT_OPERATE_MS = 10_000;
    private static final List<Model> MODELS = List.of(Model.values());

    private final ProcessImage image;
    private final DataObject object;
    private final Variable value;
    private final List<Variable> valueLeaves;
    private final List<Scale> scales;
    private final @Nullable Variable model;
    private final Operations operations = new Operations();

    ControlObject(ProcessImage image, DataObject object, Variable value) {
        this.image = image;
        this.object = object;
        this.value = value;
        valueLeaves = value.leaves().toList();
        scales = valueLeaves.stream()
                .map(leaf -> Scale.of(object, leaf, image::read))
                .toList();
        model = object.attribute("ctlModel");
    }

    @Override
    public DataObject object() {
        return object;
    }

    @Override
    public Model model() {
        long code = image.numberOr(model, 1);
        return code >= 0 && code < MODELS.size() ? MODELS.get((int) code) : Model.STATUS_ONLY;
    }

    @Override
    public Variable controlValue() {
        return value;
    }

    @Override
    public @Nullable Values valueOf(double number) {
        Values values = new Values(scales.size());
        for (int i = 0; i < scales.size(); i++) {
            boolean whole = value.type() instanceof Leaf leaf && leaf.basic().kind() != BasicType.Kind.FLOAT;
            if (!scales.get(i).holds(number) || (whole && number != Math.rint(number))) {
                return null;
            }
            values.setNumber(i, scales.get(i).encode(number));
        }
        return Leaves.fit(value.type(), values) ? values : null;
    }

    @Override
    public Origin.@Nullable Category commandedAt(long commit) {
        return operations.at(commit);
    }

    /** Returns a command's value as a number, from the real if it has both forms. */
    public double numberOf(Values values) {
        int index = IntStream.range(0, scales.size())
                .filter(i -> scales.get(i).basic().kind() == BasicType.Kind.FLOAT)
                .findFirst()
                .orElse(0);
        return scales.get(index).decode(values.number(index));
    }

    /** Returns 1 for a command to step higher, -1 for lower and 0 for stop. */
    public static int directionOf(Values values) {
        return values.number(0) == 2 ? 1 : values.number(0) == 1 ? -1 : 0;
    }

    boolean accepts(Values values) {

        if (!Leaves.fit(value.type(), values)) {
            return false;
        }
        if (Authority.isMode(object)) {
            return Behaviour.of(values.number(0)).code() == values.number(0);
        }
        return switch (object.cdc()) {
            case "BSC", "BAC" -> values.number(0) >= 0 && values.number(0) <= 2;
            case "INC", "ISC" -> range().allows(numberOf(values));
            // A telecontrol master's normalised set-point seldom falls on a step.
            case "APC" -> range().contains(numberOf(values));
            default -> true;
        };
    }

    ValueRange range() {
        return ValueRange.of(object, image);
    }

    long selectTimeoutNs() {
        return timeoutNs("sboTimeout", DEFAULT_SELECT_MS);
    }

    long operateTimeoutNs() {
        return timeoutNs("operTimeout", DEFAULT_OPERATE_MS);
    }

    private long timeoutNs(String attribute, long defaultMs) {
        long ms = image.numberOr(object.attribute(attribute), 0);
        return TimeUnit.MILLISECONDS.toNanos(ms > 0 ? ms : defaultMs);
    }

    boolean operatesMany() {
        return image.numberOr(object.attribute("sboClass"), 0) == 1;
    }

    void showSelected(boolean selected) {
        image.putIfPresent(object.attribute("stSeld"), selected ? 1 : 0);
    }

    void showReceived() {
        pulse("opRcvd");
    }

    /** Shows whose command is about to reach the process, so that the status change that follows carries it. */
    void showOperated(ControlRequest request) {
        operations.begin(request.origin().category(), lastCommit());
        Transaction.atomically(() -> {
            image.putIfPresent(
                    status("origin.orCat"), request.origin().category().code());
            image.putIfPresent(status("ctlNum"), request.controlNumber() & 0xff);
            image.putIfPresent(object.attribute("tOpOk"), image.store().clock().timestamp());
            Variable identity = status("origin.orIdent");
            if (identity != null
                    && identity.type() instanceof Leaf leaf
                    && leaf.basic().kind() == BasicType.Kind.OCTETS) {
                byte[] octets = request.origin().identity().getBytes(StandardCharsets.ISO_8859_1);
                Values values = new Values(1);
                values.setOctets(
                        0,
                        Arrays.copyOf(
                                octets, Math.min(octets.length, leaf.basic().size())));
                image.put(identity, values);
            }
        });
        pulse("opOk");
    }

    /** Takes note that the command of {@link #showOperated} has ended. */
    void noteEnded() {
        operations.end(lastCommit());
    }

    private long lastCommit() {
        return image.store().read(value, new Values(value.leafCount()), 0);
    }

    private @Nullable Variable status(String attribute) {
        Variable found = object.attribute(attribute);
        return found != null && (found.fc() == Fc.ST || found.fc() == Fc.MX) ? found : null;
    }

    private void pulse(String attribute) {
        image.putIfPresent(object.attribute(attribute), 1);
        image.putIfPresent(object.attribute(attribute), 0);
    }
}
