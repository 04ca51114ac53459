package io.hotbay.iec101;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Trace;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stations of one line, or of one connection from a terminal server. For the slot's thread only. */
final class Slave implements Machine {
    private record Layers(List<ApplicationLayer> applications, Receiver receiver) {}

    private final Slot slot;
    private final Line line;
    private final Trace trace;

    /** The number under which this slot owns the first station. */
    private final long[] owner;

    /** Made at the first call rather than on resuming, which must be quick. */
    private @Nullable Layers layers;

    Slave(Slot slot, Line line) {
        this.slot = slot;
        this.line = line;
        trace = new Trace(slot, line.outstation().clock());
        owner = slot.state().longs("slave", 1);
    }

    private Layers connect() {
        List<ApplicationLayer> applications = line.stations().stream()
                .map(station -> new ApplicationLayer(slot.shared(station.placeName()), station.outstation()))
                .toList();
        Sender sender = new Sender(slot, trace);
        Primary primary = line.settings().balanced()
                ? new Primary(slot, line.settings(), line.stations().get(0).address(), applications.get(0), sender)
                : null;
        List<Secondary> secondaries = IntStream.range(0, applications.size())
                .mapToObj(i -> new Secondary(
                        slot, line.settings(), line.stations().get(i).address(), applications.get(i), primary))
                .toList();
        return new Layers(
                applications,
                new Receiver(
                        slot, line.settings(), new Link(slot, line.settings(), secondaries, primary), sender, trace));
    }

    @Override
    public long advance(long nowNs) {
        Layers present = layers == null ? connect() : layers;
        layers = present;
        ApplicationLayer first = present.applications.get(0);
        if (owner[0] == 0) {
            owner[0] = first.takeOver();
        } else if (!first.isOwnedBy(owner[0])) {
            // A terminal server that connects anew has lost the old connection, whether or not that has shown here.
            slot.counter("closed.replaced").increment();
            slot.close("a newer connection has taken over the line");
            return NEVER;
        }
        present.applications.forEach(application -> application.refresh(nowNs));
        long deadlineNs = present.receiver.advance(nowNs);
        for (ApplicationLayer application : present.applications) {
            deadlineNs = Math.min(deadlineNs, application.deadlineNs(nowNs));
        }
        return deadlineNs;
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals("trace") ? trace.describe(octets -> FrameText.of(octets, line.settings())) : List.of();
    }
}
