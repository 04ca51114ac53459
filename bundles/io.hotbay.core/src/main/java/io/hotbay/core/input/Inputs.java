package io.hotbay.core.input;

import io.hotbay.api.BindingException;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.store.Store;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ExtRefs of one IED, and the streams that carry them. Any thread may call it. */
public final class Inputs {
    /**
     * An input that has been resolved to a leaf.
     *
     * @param point the publisher's process value, or null if it is none or the input is unbound
     */
    public record Bound(
            Source source, @Nullable Point point, @Nullable IedModel publisher) {}

    private final IedModel model;
    private final List<IedModel> publishers;
    private final Map<String, ReceivedStream> streams = new LinkedHashMap<>();
    private final Store nothing;

    /** Opens the subscriptions of {@code model}; {@code publishers} are all IEDs of the file, running here or not. */
    public Inputs(IedModel model, List<IedModel> publishers, Lane process) {
        this.model = model;
        this.publishers = publishers;
        nothing = new Store(new Values(2), Stream.empty(), process.clock());
        for (InputModel input : model.inputs()) {
            StreamBlock block = input.block();
            DataSet dataSet = block == null ? null : block.dataSet();
            if (block != null && dataSet != null) {
                streams.computeIfAbsent(block.reference(), absent -> new ReceivedStream(block, dataSet, process));
            }
        }
    }

    /** Returns whether {@code inner} is {@code outer} or lies below it. */
    static boolean covers(String outer, String inner) {
        return inner.startsWith(outer)
                && (inner.length() == outer.length() || ".(".indexOf(inner.charAt(outer.length())) >= 0);
    }

    public List<Subscription> subscriptions() {
        return List.copyOf(streams.values());
    }

    /** Returns why an input is not live, or null if it is. */
    public @Nullable String faultOf(InputModel input) {
        ReceivedStream stream = streamOf(input);
        return stream == null ? "no stream carries it" : stream.fault();
    }

    /** Returns the main leaf of an input, or null if no stream carries it. */
    public @Nullable Source sourceOf(InputModel input) {
        Bound bound = resolve(input, input.source(), type -> true);
        return bound == null ? null : bound.source;
    }

    /**
     * Finds an input for an application. One that no stream carries is bound too, and stays invalid.
     *
     * @param name an {@code intAddr}, or a reference at, above or below the source of an ExtRef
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
            Stream<String> names =
                    model.inputs().stream().flatMap(input -> Stream.of(input.internalAddress(), input.source()));
            throw new BindingException(model.name() + " has no input '" + name + "'"
                    + Names.suggestion(name, names.filter(each -> !each.isEmpty())));
        }
        List<Bound> found = candidates.stream()
                .map(input -> resolve(
                        input, isSource(input, name) && covers(input.source(), name) ? name : input.source(), fits))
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
        if (candidates.stream().allMatch(input -> streamOf(input) != null)) {
            throw new BindingException("the input '" + name + "' of " + model.name() + " carries no " + kind
                    + ": it is " + candidates.get(0).source());
        }
        Variable never = new Variable(name, Fc.ST, Leaf.of(BasicType.BOOLEAN), 1);
        return new Bound(
                new Source(nothing, new Variable(name, Fc.ST, Leaf.of(BasicType.INT32), 0), null, null, never),
                null,
                null);
    }

    private static boolean isSource(InputModel input, String name) {
        return !input.source().isEmpty() && (covers(input.source(), name) || covers(name, input.source()));
    }

    private @Nullable ReceivedStream streamOf(InputModel input) {
        StreamBlock block = input.block();
        return block == null ? null : streams.get(block.reference());
    }

    private @Nullable Bound resolve(InputModel input, String reference, Predicate<BasicType> fits) {
        ReceivedStream stream = streamOf(input);
        IedModel publisher = publishers.stream()
                .filter(ied -> ied.node(reference) != null)
                .findFirst()
                .orElse(null);
        NodeModel node = publisher == null ? null : publisher.node(reference);
        if (stream == null || node == null) {
            return null;
        }
        // Of a whole data object only its value will do: a breaker's stSeld must never pass for its state.
        boolean wholeObject = node.object(IedModel.pathOf(reference)) != null;
        Variable leaf = stream.leavesOf(reference)
                .filter(each ->
                        fits.test(each.leaf().basic()) && (!wholeObject || rank(each) < DataObject.VALUE_PATHS.size()))
                .min(Comparator.comparingInt(Inputs::rank))
                .orElse(null);
        if (leaf == null) {
            return null;
        }
        Point point = node.point(IedModel.pathOf(leaf.reference()));
        return new Bound(stream.sourceOf(leaf, point), point, publisher);
    }

    private static int rank(Variable leaf) {
        List<String> paths = DataObject.VALUE_PATHS;
        return IntStream.range(0, paths.size())
                .filter(i -> leaf.reference().endsWith('.' + paths.get(i)))
                .findFirst()
                .orElse(paths.size());
    }
}
