package io.hotbay.scl;

import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves each ExtRef to the stream that carries its source. */
final class Inputs {
    private final Map<String, Server> servers = new HashMap<>();
    private final Problems problems;
    private final Budget pairs = new Budget(Limits.INPUT_PAIRS, "pairs of an ExtRef and a member that may carry it");

    Inputs(List<Server> all, Problems problems) {
        this.problems = problems;
        all.forEach(server -> servers.put(server.name(), server));
    }

    List<InputModel> of(Server subscriber) {
        List<InputModel> inputs = new ArrayList<>();
        for (PlacedNode node : subscriber.layout().nodes()) {
            for (Element section : node.element().children("Inputs")) {
                section.children().forEach(input -> inputs.add(resolve(input, node.model(), subscriber)));
            }
        }
        // A node outside the server is not in the model, but what it takes is still an input of its IED.
        NodeModel standIn = subscriber.layout().nodes().get(0).model();
        subscriber.element().children("AccessPoint").stream()
                .flatMap(point -> point.children("LN").stream())
                .flatMap(client -> client.children("Inputs").stream())
                .flatMap(section -> section.children().stream())
                .forEach(input -> inputs.add(resolve(input, standIn, subscriber)));
        return inputs;
    }

    private InputModel resolve(Element input, NodeModel owner, Server subscriber) {
        String address = input.get("intAddr");
        if (!input.has("iedName") || !input.has("doName")) {
            problems.add(Flaw.INPUT_UNBOUND, input, input.quote("intAddr") + " in " + owner.reference());
            return new InputModel(owner, address, "", null);
        }
        String ied = input.get("iedName").equals("@") ? subscriber.name() : input.get("iedName");
        Server publisher = servers.get(ied);
        DeviceModel device =
                publisher == null ? null : publisher.layout().devices().get(input.get("ldInst"));
        String source = (device == null ? ied + input.get("ldInst") : device.name())
                + '/'
                + input.nodeName()
                + '.'
                + input.dataPath();
        NodeModel node = device == null ? null : device.node(input.nodeName());
        List<Variable> parts = node == null
                ? List.of()
                : node.branches().stream()
                        .map(branch -> branch.find(input.dataPath()))
                        .filter(Objects::nonNull)
                        .toList();
        StreamBlock block = null;
        if (publisher == null) {
            problems.add(Flaw.INPUT_ABSENT_IED, input, source);
        } else if (parts.isEmpty()) {
            Map<String, DeviceModel> devices = publisher.layout().devices();
            problems.add(
                    Flaw.INPUT_ABSENT_DATA,
                    input,
                    () -> source + ": " + Absence.of(input, devices, input.get("ldInst")));
        } else if (input.get("serviceType").matches("(?i)Report|Poll")) {
            problems.add(Flaw.INPUT_NOT_A_STREAM, input, source);
        } else {
            block = carrier(input, source, parts, publisher, subscriber.name());
        }
        return new InputModel(owner, address, source, block);
    }

    /** Returns the stream for a source that has these {@code parts}, one for each constraint; or null after a report. */
    private @Nullable StreamBlock carrier(
            Element input, String source, List<Variable> parts, Server publisher, String subscriber) {
        List<Publication> candidates = publisher.publications().stream()
                .filter(each -> matches(input, each))
                .toList();
        pairs.spend(publisher.publications().size(), input);
        candidates.forEach(each -> pairs.spend((long) members(each).size() * parts.size(), input));
        if (candidates.isEmpty() && input.has("srcCBName")) {
            problems.add(Flaw.INPUT_ABSENT_BLOCK, input, input.get("srcCBName") + " for " + source);
            return null;
        }
        // Of equals, max keeps the first, which is the order of the file.
        Publication best = candidates.stream()
                .filter(each -> carried(each, parts) > 0)
                .max(Comparator.comparing(Publication::enabled)
                        .thenComparing(each -> each.subscribers().contains(subscriber))
                        .thenComparingInt(each -> carried(each, parts)))
                .orElse(null);
        if (best == null) {
            boolean internal = publisher.name().equals(subscriber) && !input.has("srcCBName");
            problems.add(internal ? Flaw.INPUT_INTERNAL : Flaw.INPUT_NOT_PUBLISHED, input, source);
            return null;
        }
        if (!best.enabled()) {
            problems.add(Flaw.INPUT_BLOCK_DISABLED, input, best.block().reference() + " for " + source);
            return null;
        }
        return best.block();
    }

    private static boolean matches(Element input, Publication publication) {
        boolean isGoose = publication.block() instanceof GooseBlock;
        if (input.get("serviceType").equalsIgnoreCase(isGoose ? "SMV" : "GOOSE")) {
            return false;
        }
        if (!input.has("srcCBName")) {
            return true;
        }
        String node = Element.nodeName(input.get("srcPrefix"), input.get("srcLNClass", "LLN0"), input.get("srcLNInst"));
        return publication.name().equals(input.get("srcCBName"))
                && publication.device().equals(input.get("srcLDInst", input.get("ldInst")))
                && publication.node().equals(node);
    }

    private static List<DataSet.Member> members(Publication publication) {
        DataSet dataSet = publication.block().dataSet();
        return dataSet == null ? List.of() : dataSet.members();
    }

    /** Returns how many leaves of a source are in a stream. */
    private static int carried(Publication publication, List<Variable> parts) {
        int leaves = 0;
        for (DataSet.Member member : members(publication)) {
            Variable sent = member.variable();
            for (Variable part : parts) {
                if (sent != null && (sent.contains(part) || part.contains(sent))) {
                    leaves += Math.min(sent.leafCount(), part.leafCount());
                }
            }
        }
        return leaves;
    }
}
