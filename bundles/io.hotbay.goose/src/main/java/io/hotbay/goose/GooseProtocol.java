package io.hotbay.goose;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.osgi.service.component.annotations.Component;

/** GOOSE (IEC 61850-8-1, clause 18): a slot for each control block, and one for each SubNetwork that has inputs. */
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
        return List.of();
    }

    @Override
    public void plan(Plan plan) {
        // Subscribers first, so that they are there for the first message of a publisher in this process.
        planSubscribers(plan);
        for (Ied ied : plan.station().ieds()) {
            for (GooseBlock block : ied.model().gooseBlocks()) {
                Publication.plan(plan, ied, block);
            }
        }
    }

    private static void planSubscribers(Plan plan) {
        // The order of the file gives each stream its place in the slot's state, under every version.
        Map<String, Map<String, Inbound>> bySubNetwork = new LinkedHashMap<>();
        for (Ied ied : plan.station().ieds()) {
            for (Subscription subscription : ied.subscriptions()) {
                if (subscription.block() instanceof GooseBlock block) {
                    String subNetwork = Objects.requireNonNull(block.address()).subNetwork();
                    Map<String, Inbound> streams =
                            bySubNetwork.computeIfAbsent(subNetwork, absent -> new LinkedHashMap<>());
                    int next = streams.size();
                    Inbound inbound = streams.computeIfAbsent(
                            block.reference(), absent -> new Inbound(next, new GooseStream(block)));
                    if (inbound.stream.block.equals(block)) {
                        inbound.add(ied, subscription);
                    } else {
                        plan.warn(ied.model().name() + " cannot subscribe to " + block.reference()
                                + ", since two control blocks have that reference; give their devices different names");
                    }
                }
            }
        }
        bySubNetwork.forEach((subNetwork, streams) -> {
            StreamIndex index = new StreamIndex(streams.values());
            plan.add(
                    new Place("subscribers of " + subNetwork, new Endpoint.Ethernet(subNetwork, Wire.ETHER_TYPE)),
                    slot -> new Subscriber(slot, index));
        });
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        GooseRehearsal.run(rehearsal);
    }
}
