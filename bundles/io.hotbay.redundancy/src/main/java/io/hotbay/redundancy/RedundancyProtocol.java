package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Link redundancy (IEC 62439-3): one PRP node under the device's Ethernet, if two interfaces are named. */
@Component
public final class RedundancyProtocol implements Protocol {
    static final Setting<List<String>> PRP = new Setting<>(
            "prp",
            "",
            "The interfaces of PRP's LAN A and LAN B, as in eth0,eth1; empty for no PRP",
            RedundancyProtocol::parsePair);

    private static List<String> parsePair(String text) {
        if (text.isEmpty()) {
            return List.of();
        }
        List<String> names =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        if (names.size() != 2 || names.contains("") || names.get(0).equals(names.get(1))) {
            throw new IllegalArgumentException("expected two different interfaces, as in eth0,eth1");
        }
        return names;
    }

    @Override
    public String name() {
        return "redundancy";
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PRP);
    }

    @Override
    public void plan(Plan plan) {
        List<String> interfaces = plan.settings().get(PRP);
        if (!interfaces.isEmpty()) {
            plan.add(new Place("prp", new Endpoint.Redundant(interfaces, "")), PrpNode::new);
        }
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        PrpRehearsal.run(rehearsal);
    }
}
