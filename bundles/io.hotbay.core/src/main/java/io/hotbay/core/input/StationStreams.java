package io.hotbay.core.input;

import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.StreamBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every stream of the file that can be received, whether or not its publisher runs here. Any thread may call it. */
public final class StationStreams {
    private final List<StreamInlet> inlets = new ArrayList<>();
    private final IdentityHashMap<StreamBlock, StreamInlet> byBlock = new IdentityHashMap<>();
    private final Map<String, StreamInlet> byReference = new HashMap<>();

    /** Collects the streams of all IEDs of a file. */
    public StationStreams(List<IedModel> publishers) {
        for (IedModel ied : publishers) {
            Stream.<StreamBlock>concat(ied.gooseBlocks().stream(), ied.sampledValueBlocks().stream())
                    .filter(Carried::isComplete)
                    .forEach(block -> {
                        StreamInlet inlet = new StreamInlet(ied, block);
                        inlets.add(inlet);
                        byBlock.put(block, inlet);
                        byReference.putIfAbsent(block.reference(), inlet);
                        byReference.putIfAbsent(block.variable().reference(), inlet);
                    });
        }
    }

    /** Returns the streams in the order of the file. */
    public List<Inlet> inlets() {
        return Collections.unmodifiableList(inlets);
    }

    @Nullable
    StreamInlet of(@Nullable StreamBlock block) {
        return byBlock.get(block);
    }

    /** Finds a stream by {@code LD/LLN0.Trip} or {@code LD/LLN0$GO$Trip}. */
    @Nullable
    StreamInlet named(String reference) {
        return byReference.get(reference);
    }

    /** Returns the streams of the IED that has the node of a reference. */
    Stream<StreamInlet> publishedBeside(String reference) {
        return inlets.stream().filter(inlet -> inlet.publisher.node(reference) != null);
    }
}
