package io.hotbay.sv;

import io.hotbay.bus.Reception;
import io.hotbay.bus.StreamIndex;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import io.hotbay.sv.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Sampled values (IEC 61850-9-2): a slot for each control block, and one for each SubNetwork that has streams. */
@Component
public final class SvProtocol implements Protocol {
    @Override
    public String name() {
        return "sv";
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return SvSettings.DECLARED;
    }

    @Override
    public void plan(Plan plan) {
        SvSettings settings = SvSettings.of(plan.settings());
        Clock clock = plan.station().clock();
        StreamIndex<SvStream> index =
                new StreamIndex<>(plan.station(), block -> resolve(block, settings.frequency()), StreamBlock::id);
        // Subscribers first, so that they are there for the first sample of a publisher in this process.
        for (String subNetwork : index.subNetworks()) {
            Endpoint endpoint = new Endpoint.Ethernet(subNetwork, Wire.ETHER_TYPE);
            plan.add(
                    new Place(Reception.placeName(subNetwork), endpoint, settings.frequency() + " Hz"),
                    slot -> new Subscriber(slot, index, clock, settings.timeoutNs()));
        }
        Publication.plan(plan, settings);
    }

    private static @Nullable SvStream resolve(StreamBlock block, int frequency) {
        SvStream stream = block instanceof SampledValueBlock sampled ? new SvStream(sampled, frequency) : null;
        return stream == null || stream.cadence.obstacle() != null ? null : stream;
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        SvRehearsal.run(rehearsal);
    }
}
