package io.hotbay.goose;

import io.hotbay.bus.Blocks;
import io.hotbay.bus.Reception;
import io.hotbay.bus.StreamIndex;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** GOOSE (IEC 61850-8-1, clause 18): a slot for each control block, and two for each SubNetwork that has streams. */
@Component
public final class GooseProtocol implements Protocol {
    @Override
    public String name() {
        return "goose";
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Blocks.SIMULATED);
    }

    @Override
    public void plan(Plan plan) {
        Set<String> simulated = Blocks.simulated(plan, IedModel::gooseBlocks);
        StreamIndex<GooseStream> index = new StreamIndex<>(
                plan.station(),
                block -> block instanceof GooseBlock goose ? new GooseStream(goose) : null,
                StreamBlock::reference);
        Directory directory = new Directory(plan.station());
        // Subscribers first, so that they are there for the first message of a publisher in this process.
        for (String subNetwork : index.subNetworks()) {
            plan.add(
                    new Place(Reception.placeName(subNetwork), new Endpoint.Ethernet(subNetwork, Wire.ETHER_TYPE)),
                    slot -> new Subscriber(slot, index, directory));
            plan.add(
                    new Place(
                            ("management " + subNetwork).strip(),
                            new Endpoint.Ethernet(subNetwork, Wire.MANAGEMENT_ETHER_TYPE)),
                    slot -> new Management(slot, directory));
        }
        for (Ied ied : plan.station().ieds()) {
            for (GooseBlock block : ied.model().gooseBlocks()) {
                Publication.plan(plan, ied, block, simulated.contains(block.reference()));
            }
        }
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        GooseRehearsal.run(rehearsal);
    }
}
