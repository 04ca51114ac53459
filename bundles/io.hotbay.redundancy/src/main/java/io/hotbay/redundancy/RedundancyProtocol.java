package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Link redundancy (IEC 62439-3): one node under the device's Ethernet, if its interfaces are named. */
@Component
public final class RedundancyProtocol implements Protocol {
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
        return NodeSettings.ALL;
    }

    @Override
    public void plan(Plan plan) {
        Settings settings = plan.settings();
        Layout layout = Layout.of(settings);
        if (layout.sides().isEmpty()) {
            return;
        }
        List<Lcch.Target> channels = Lcch.resolve(plan.station(), settings);
        // The same interfaces in other roles, or a table of another size, make what the slot holds meaningless.
        String fingerprint = layout.sides().toString() + settings.get(NodeSettings.TABLE_BITS);
        plan.add(
                new Place(layout.isRing() ? "hsr" : "prp", layout.endpoint(), fingerprint),
                slot -> new Node(slot, layout, settings, channels));
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        NodeRehearsal.run(rehearsal);
    }
}
