package io.hotbay.testkit;

import io.hotbay.api.LogicalNode;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.core.storage.Folder;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.FileInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Every IED of an SCL file on the real core, with a clock that moves only when told to. The IEDs hear each other's GOOSE
 * and sampled values without delay. Each call returns once everything that it caused has run.
 *
 * <p>A reference names an attribute, or a data object for its main value. A value is a boolean, a number, a
 * {@link Position}, or text as the console takes it. An expectation that does not hold, and an exception in a listener
 * or handler, throw {@link AssertionError}; a wrong reference or value throws {@link IllegalArgumentException}.
 *
 * <p>For one thread at a time, on which all the work is done. It holds nothing that needs closing.
 */
public final class Bench {
    private final Rig rig;
    private final BenchBundle bundle;
    private final Waveforms waveforms;

    private Bench(Supplier<SclFile> file) {
        rig = new Rig(file);
        bundle = new BenchBundle(rig, "application");
        waveforms = new Waveforms(rig);
    }

    /** Starts the IEDs of a file, at midnight UTC on 1 January 2030. */
    public static Bench load(Path scl) {
        return new Bench(() -> SclLoader.load(scl));
    }

    /** Starts the IEDs of a file that is read from a stream, which it leaves open. */
    public static Bench load(InputStream scl) {
        Objects.requireNonNull(scl, "there is no such SCL resource");
        return new Bench(() -> SclLoader.load(scl, "the SCL file"));
    }

    /** Sets the nominal frequency, by which streams count samples in a period. It is 50 Hz to begin with. */
    public Bench frequency(int hertz) {
        rig.bus.setFrequency(hertz);
        return this;
    }

    /** Returns the bundle that {@link #start}, {@link #node} and {@link #swap} act on. */
    public BenchBundle bundle() {
        return bundle;
    }

    /** Returns a further bundle, which owns other values and is stopped or swapped on its own. */
    public BenchBundle newBundle(String name) {
        return new BenchBundle(rig, name);
    }

    /** Activates a component; see {@link BenchBundle#start(Class, Map)}. */
    public <T> T start(Class<T> component) {
        return bundle.start(component);
    }

    /** Activates a component with a configuration; see {@link BenchBundle#start(Class, Map)}. */
    public <T> T start(Class<T> component, Map<String, ?> configuration) {
        return bundle.start(component, configuration);
    }

    /** Returns a node as an application gets it, to hand to a constructor. */
    public LogicalNode node(String reference) {
        return bundle.node(reference);
    }

    /** Replaces the components with new instances in service; see {@link BenchBundle#swap()}. */
    public void swap() {
        bundle.swap();
    }

    /** Sets a value with good quality, as the process would. Other IEDs that subscribe to it receive it. */
    public void set(String reference, Object value) {
        set(reference, value, Quality.GOOD);
    }

    /** Sets a value and its quality. */
    public void set(String reference, Object value, Quality quality) {
        rig.probe(reference).set(value, quality);
        rig.settle();
    }

    /** Returns the input that a node's application takes by the {@code intAddr} of an ExtRef. */
    public BenchInput input(String node, String intAddr) {
        return new BenchInput(rig, waveforms, node, intAddr);
    }

    /**
     * Makes a merging unit's channel, such as {@code MU/TCTR1.AmpSv}, follow a wave from now on.
     *
     * @param wave gives the value for the seconds since the bench was loaded
     */
    public void sample(String reference, DoubleUnaryOperator wave) {
        sample(reference, wave, Quality.GOOD);
    }

    /** Makes a channel follow a wave, with a quality. */
    public void sample(String reference, DoubleUnaryOperator wave, Quality quality) {
        waveforms.play(reference, wave, quality);
    }

    /** Returns the wave whose phasor is {@code rms} at {@code degrees}: a cosine that peaks at the second if that is 0. */
    public static DoubleUnaryOperator wave(double rms, double hertz, double degrees) {
        return seconds -> rms * Math.sqrt(2) * Math.cos(2 * Math.PI * hertz * seconds + Math.toRadians(degrees));
    }

    /** Loses the next {@code count} samples of each of an IED's streams on their way. */
    public void dropSamples(String ied, int count) {
        rig.bus.dropSamples(rig.ied(ied), count);
    }

    /** Returns a list that grows with each later sample of a merging unit's channel; one that is not valid is NaN. */
    public List<Double> samples(String reference) {
        return waveforms.record(reference);
    }

    /** Silences the streams of an IED. What others took from them turns invalid at once, as if it had expired. */
    public void disconnect(String ied) {
        rig.bus.setConnected(rig.ied(ied), false);
        rig.settle();
    }

    /** Undoes {@link #disconnect}. */
    public void reconnect(String ied) {
        rig.bus.setConnected(rig.ied(ied), true);
        rig.settle();
    }

    /** Operates a control from the station level, with a select first if its model wants one. */
    public CommandResult operate(String reference, Object value) {
        return command(reference).operate(value);
    }

    /** Returns a command to a control whose origin, test mark or checks can be chosen. */
    public BenchCommand command(String reference) {
        return new BenchCommand(rig, reference);
    }

    /** Writes a setting or other attribute as a client would, and expects that to be accepted. */
    public void write(String reference, Object value) {
        new ClientWrites(rig, reference).write(value).ifPresent(refusal -> {
            throw rig.failure("writing " + value + " to " + reference + " was refused: " + refusal);
        });
    }

    /** Writes as a client would, and returns whether that was accepted. A setting in a group changes in the active one. */
    public boolean tryWrite(String reference, Object value) {
        return new ClientWrites(rig, reference).write(value).isEmpty();
    }

    /** Edits settings of a group, active or not, as one unit, and returns whether that was accepted. */
    public boolean editGroup(int group, Map<String, ?> settings) {
        String first = settings.keySet().stream()
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("name at least one setting"));
        return new ClientWrites(rig, first).edit(group, settings).isEmpty();
    }

    /** Activates one of the setting groups that govern a node, as a client would. */
    public void activateGroup(String node, int group) {
        new ClientWrites(rig, node).activate(group).ifPresent(refusal -> {
            throw rig.failure("activating group " + group + " of " + node + " was refused: " + refusal);
        });
    }

    /** Lets time pass, with every timer and sample on the way. */
    public void advance(Duration time) {
        rig.advanceUntil(time, () -> false);
    }

    /** Lets time pass until a value is {@code expected} and valid, and returns how long that took. */
    public Duration advanceUntil(String reference, Object expected, Duration limit) {
        Probe probe = rig.probe(reference);
        BooleanSupplier reached = probe.isValidly(expected);
        long startNs = rig.time.nowNs();
        rig.advanceUntil(limit, reached);
        if (!reached.getAsBoolean()) {
            throw rig.failure(probe.describe() + ", but should have become " + expected + " within " + Rig.text(limit));
        }
        return Duration.ofNanos(rig.time.nowNs() - startNs);
    }

    /** Returns the device's time of day. */
    public Instant now() {
        return Instant.ofEpochSecond(0, rig.time.epochNs());
    }

    /** Returns a value as the console prints it. */
    public String get(String reference) {
        return rig.probe(reference).text();
    }

    /** Returns a number, in its own unit if it is scaled. */
    public double number(String reference) {
        return rig.probe(reference).number();
    }

    /** Returns the quality that goes with a value; one that has none is good. */
    public Quality quality(String reference) {
        return rig.probe(reference).quality();
    }

    /** Expects a value that is valid. */
    public void expect(String reference, Object expected) {
        Probe probe = rig.probe(reference);
        if (!probe.isValidly(expected).getAsBoolean()) {
            throw rig.failure(probe.describe() + ", but should be " + expected + " and valid");
        }
    }

    /** Expects a valid number that is no further than {@code tolerance} from {@code expected}. */
    public void expectNear(String reference, double expected, double tolerance) {
        Probe probe = rig.probe(reference);
        if (!(probe.isValid() && Math.abs(probe.number() - expected) <= tolerance)) {
            throw rig.failure(probe.describe() + ", but should be " + expected + " +/- " + tolerance + " and valid");
        }
    }

    /** Expects exactly this quality. */
    public void expectQuality(String reference, Quality expected) {
        Probe probe = rig.probe(reference);
        if (!probe.quality().equals(expected)) {
            throw rig.failure(probe.describe() + ", but its quality should be " + expected);
        }
    }

    /** Returns a list that grows with each later change of a value or its quality, however brief. */
    public List<Change> watch(String reference) {
        return rig.probe(reference).watch(rig.time.lane());
    }

    /** Returns the files of an IED as they are now, by name and sorted. */
    public Map<String, byte[]> files(String ied) {
        rig.settle();
        Folder folder = rig.ied(ied).context().files();
        Map<String, byte[]> files = new TreeMap<>();
        try {
            for (FileInfo file : folder.list()) {
                files.put(file.name(), folder.read(file.name()).orElseThrow());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }
}
