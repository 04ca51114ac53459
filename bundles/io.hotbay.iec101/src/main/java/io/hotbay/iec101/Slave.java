package io.hotbay.iec101;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Outstation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The slave on one line. For the slot's thread only. */
final class Slave implements Machine {
    private record Layers(ApplicationLayer application, Receiver receiver) {}

    private final Slot slot;
    private final LinkSettings settings;
    private final Outstation outstation;

    /** Made at the first call rather than on resuming, which must be quick. */
    private @Nullable Layers layers;

    Slave(Slot slot, LinkSettings settings, Outstation outstation) {
        this.slot = slot;
        this.settings = settings;
        this.outstation = outstation;
    }

    @Override
    public long advance(long nowNs) {
        if (layers == null) {
            ApplicationLayer application = new ApplicationLayer(slot, outstation);
            layers = new Layers(application, new Receiver(slot, settings, application));
        }
        layers.application.refresh();
        return layers.receiver.advance(nowNs);
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return topic.equals("points") ? outstation.points().describe() : List.of();
    }
}
