package io.hotbay.core.input;

import io.hotbay.api.BindingException;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.Scale;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one IED receives: its ExtRefs, what its applications and supervising nodes name besides, and the streams that
 * carry them. Any thread may call it.
 */
public final class Inputs {
    /** An input that has been resolved to a leaf. Immutable. */
    public static final class Bound {
        private final Source source;
        private final @Nullable Point point;
        private final @Nullable ReceivedStream stream;

        private Bound(Source source, @Nullable Point point, @Nullable ReceivedStream stream) {
            this.source = source;
            this.point = point;
            this.stream = stream;
        }

        public Source source() {
            return source;
        }

        /** Returns how its number stands for a value. That is in no message, but in the publisher's part of the file. */
        public Scale scale() {
            if (point == null
                    || stream == null
                    || !source.value().leaf().basic().isInteger()) {
                return Scale.plain(source.value());
            }
            Values configured = stream.inlet.publisher.initialValues();
            return Scale.of(point.object(), point.value(), leaf -> configured.slice(leaf.firstLeaf(), 1));
        }

        /** Returns whether a stream carries it. */
        public boolean isCarried() {
            return stream != null;
        }

        /** Returns another attribute of its data object, or null if its stream does not carry that. */
        public @Nullable Bound sibling(String path) {
            Point other = point == null ? null : point.object().point(path);
            return other == null || stream == null || stream.inlet.carried.copyOf(other.value()) == null
                    ? null
                    : new Bound(stream.sourceOf(other.value(), other), other, stream);
        }

        /** Returns itself, unless it is carried and lies in a data object of none of these classes. */
        public Bound requireClass(String... classes) {
            if (stream != null
                    && (point == null
                            || !List.of(classes).contains(point.object().cdc()))) {
                throw new BindingException(
                        source.value().reference() + " is not of the class " + String.join(" or ", classes));
            }
            return this;
        }

        /** Subscribes to its stream, and returns what ends that. */
        public Runnable hold() {
            ReceivedStream held = stream;
            if (held == null) {
                return () -> {};
            }
            held.hold();
            return held::release;
        }

        @Nullable
        ReceivedStream stream() {
            return stream;
        }
    }

    private final IedModel model;
    private final StationStreams station;
    private final Lane process;
    private final SimulationSwitch simulation;
    private final Map<StreamInlet, ReceivedStream> streams = new LinkedHashMap<>();
    private final IdentityHashMap<InputModel, OpenInput> openInputs = new IdentityHashMap<>();

    /** Opens the subscriptions of an IED. */
    public Inputs(ProcessImage image, StationStreams station, Lane process) {
        model = image.model();
        this.station = station;
        this.process = process;
        simulation = new SimulationSwitch(image, process, () -> opened().forEach(ReceivedStream::endSimulation));
        model.inputs().stream()
                .map(input -> station.of(input.block()))
                .filter(Objects::nonNull)
                .distinct()
                .forEach(inlet -> open(inlet).hold());
        supervise(image);
    }

    private void supervise(ProcessImage image) {
        List<Supervisor> supervisors = model.nodes()
                .filter(Supervisor::supervises)
                .map(node -> new Supervisor(node, image, name -> openIfPresent(station.named(name))))
                .toList();
        supervisors.forEach(Supervisor::bind);
        for (ReceivedStream stream : opened()) {
            boolean supervised = !stream.isHeld() || supervisors.stream().anyMatch(each -> each.isOn(stream));
            for (int i = 0; !supervised && i < supervisors.size(); i++) {
                supervised = supervisors.get(i).adopt(stream);
            }
        }
        supervisors.forEach(each -> each.start(process));
    }

    private synchronized ReceivedStream open(StreamInlet inlet) {
        return streams.computeIfAbsent(inlet, absent -> new ReceivedStream(inlet, model.name(), simulation, process));
    }

    private @Nullable ReceivedStream openIfPresent(@Nullable StreamInlet inlet) {
        return inlet == null ? null : open(inlet);
    }

    private synchronized List<ReceivedStream> opened() {
        return List.copyOf(streams.values());
    }

    /** Returns whether {@code inner} is {@code outer} or lies below it. */
    static boolean covers(String outer, String inner) {
        return inner.startsWith(outer)
                && (inner.length() == outer.length() || ".(".indexOf(inner.charAt(outer.length())) >= 0);
    }

    public List<Subscription> subscriptions() {
        return List.copyOf(opened().stream().filter(ReceivedStream::isHeld).toList());
    }

    /** Returns why an input is not live, or null if it is. */
    public @Nullable String faultOf(InputModel input) {
        StreamInlet inlet = station.of(input.block());
        return inlet == null ? "no stream carries it" : open(inlet).fault();
    }

    /** Returns the main leaf of an input, or null if no stream carries it. */
    public @Nullable Source sourceOf(InputModel input) {
        Bound bound = resolve(station.of(input.block()), input.source(), type -> true);
        return bound == null ? null : bound.source;
    }

    /**
     * Finds an input for an application. An ExtRef that no stream carries is bound too, and stays invalid.
     *
     * @param name an {@code intAddr}, a reference at, above or below the source of an ExtRef, or else the reference of
     *     anything that a stream carries
     * @param kind what the application takes it for, for the message
     */
    public Bound bind(NodeModel node, String name, Predicate<BasicType> fits, String kind) {
        List<InputModel> named = model.inputs().stream()
                .filter(input -> !name.isEmpty() && (input.internalAddress().equals(name) || isSource(input, name)))
                .toList();
        List<InputModel> own = named.stream()
                .filter(input -> input.node().reference().equals(node.reference()))
                .toList();
        List<InputModel> candidates = own.isEmpty() ? named : own;
        if (candidates.isEmpty()) {
            return bindUnlisted(name, fits, kind);
        }
        List<Bound> found = candidates.stream()
                .map(input -> resolve(
                        station.of(input.block()),
                        isSource(input, name) && covers(input.source(), name) ? name : input.source(),
                        fits))
                .filter(Objects::nonNull)
                .toList();
        List<String> sources = found.stream()
                .map(bound -> bound.source.value().reference())
                .distinct()
                .toList();
        if (sources.size() > 1) {
            throw new BindingException("the input '" + name + "' of " + model.name() + " is ambiguous: name one of "
                    + String.join(", ", sources));
        }
        if (!found.isEmpty()) {
            return found.get(0);
        }
        if (candidates.stream().allMatch(input -> station.of(input.block()) != null)) {
            throw new BindingException("the input '" + name + "' of " + model.name() + " carries no " + kind
                    + ": it is " + candidates.get(0).source());
        }
        return new Bound(openInput(candidates.get(0)).source(name, fits), null, null);
    }

    /** Returns what stands in for an ExtRef that no stream carries. */
    public synchronized OpenInput openInput(InputModel input) {
        return openInputs.computeIfAbsent(input, absent -> new OpenInput(process.clock()));
    }

    /** Binds what no ExtRef names. Of several streams, one that carries the quality too wins, then the file's order. */
    private Bound bindUnlisted(String name, Predicate<BasicType> fits, String kind) {
        List<StreamInlet> carriers = station.publishedBeside(name)
                .filter(inlet -> !IedModel.pathOf(name).isEmpty()
                        && inlet.carried.leavesOf(name).findAny().isPresent())
                .toList();
        if (carriers.isEmpty()) {
            Stream<String> listed =
                    model.inputs().stream().flatMap(input -> Stream.of(input.internalAddress(), input.source()));
            Stream<String> published = station.publishedBeside(name)
                    .flatMap(inlet -> inlet.carried.members().stream())
                    .map(Variable::reference);
            throw new BindingException(model.name() + " has no input '" + name + "', and no stream carries it"
                    + Names.suggestion(name, Stream.concat(listed, published).filter(each -> !each.isEmpty())));
        }
        return carriers.stream()
                .map(inlet -> resolve(inlet, name, fits))
                .filter(Objects::nonNull)
                .min(Comparator.comparing(bound -> bound.source.quality() == null))
                .orElseThrow(() -> new BindingException("no stream carries a value of '" + name + "' that is " + kind));
    }

    private static boolean isSource(InputModel input, String name) {
        return !input.source().isEmpty() && (covers(input.source(), name) || covers(name, input.source()));
    }

    private @Nullable Bound resolve(@Nullable StreamInlet inlet, String reference, Predicate<BasicType> fits) {
        NodeModel node = inlet == null ? null : inlet.publisher.node(reference);
        if (inlet == null || node == null) {
            return null;
        }
        // Of a whole data object only its value will do: a breaker's stSeld must never pass for its state.
        boolean wholeObject = node.object(IedModel.pathOf(reference)) != null;
        Variable leaf = inlet.carried
                .leavesOf(reference)
                .filter(each ->
                        fits.test(each.leaf().basic()) && (!wholeObject || rank(each) < DataObject.VALUE_PATHS.size()))
                .min(Comparator.comparingInt(Inputs::rank))
                .orElse(null);
        if (leaf == null) {
            return null;
        }
        Point point = node.point(IedModel.pathOf(leaf.reference()));
        ReceivedStream stream = open(inlet);
        return new Bound(stream.sourceOf(leaf, point), point, stream);
    }

    private static int rank(Variable leaf) {
        List<String> paths = DataObject.VALUE_PATHS;
        return IntStream.range(0, paths.size())
                .filter(i -> leaf.reference().endsWith('.' + paths.get(i)))
                .findFirst()
                .orElse(paths.size());
    }
}
