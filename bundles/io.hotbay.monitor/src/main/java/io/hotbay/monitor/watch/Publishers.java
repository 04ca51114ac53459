package io.hotbay.monitor.watch;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.spi.model.StreamBlock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The GOOSE and sampled value streams. A test set's simulated stream is apart from the real one. */
public final class Publishers {
    private record Key(String name, String source, String destination, boolean simulated) {}

    private final Findings findings;
    private final Register<GooseStream> goose;
    private final Register<SampleStream> samples;
    private final @Nullable Plan plan;
    private final BerReader members = new BerReader();

    /** Starts with none. {@code planned} is null where there is no SCL file to compare with. */
    public Publishers(Findings findings, @Nullable List<StreamBlock> planned) {
        this.findings = findings;
        goose = findings.register("goose");
        samples = findings.register("sv");
        plan = planned == null ? null : new Plan(planned);
    }

    /** Takes a GOOSE message whose fields have been read. */
    public void onGoose(String reference, io.hotbay.goose.wire.Message message, Carriage by) throws BerException {
        GooseStream stream = goose.entry(keyOf(reference, by), () -> new GooseStream(reference, by, findings));
        if (stream == null) {
            return;
        }
        checkSources(stream, goose.values());
        members.reset(message.reader.array(), message.reader.offset(), message.reader.length());
        stream.take(message, by);
        if (plan != null) {
            plan.check(stream, members);
        }
    }

    /** Takes a sampled value message whose identifier has been read. */
    public void onSamples(io.hotbay.sv.wire.Message message, Carriage by) throws BerException {
        String id = Text.of(message.idText());
        SampleStream stream = samples.entry(keyOf(id, by), () -> new SampleStream(id, by, findings));
        if (stream == null) {
            return;
        }
        checkSources(stream, samples.values());
        stream.take(message, by);
        if (plan != null) {
            plan.check(stream);
        }
    }

    private static Key keyOf(String name, Carriage by) {
        return new Key(name, by.source(), by.destination(), by.simulated());
    }

    private static void checkSources(Stream stream, Collection<? extends Stream> all) {
        if (stream.frames > 0) {
            return;
        }
        Carriage own = stream.carriage;
        all.stream()
                .filter(other -> other.name.equals(stream.name))
                .map(other -> other.carriage)
                .filter(other -> other.simulated() == own.simulated() && other.routed() == own.routed())
                .filter(other -> !other.source().equals(own.source()))
                .findFirst()
                .ifPresent(other -> stream.warn(
                        Warning.TWO_SOURCES, "both " + other.source() + " and " + own.source() + " send it"));
    }

    /** Warns of the streams that have fallen silent. */
    public void checkLife() {
        goose.values().forEach(Stream::checkLife);
        samples.values().forEach(Stream::checkLife);
    }

    public void describe(Map<String, List<Map<String, Object>>> tables) {
        goose.describe(tables, GooseStream::row);
        samples.describe(tables, SampleStream::row);
        tables.put("unheard", plan == null ? List.of() : plan.unheard());
    }
}
