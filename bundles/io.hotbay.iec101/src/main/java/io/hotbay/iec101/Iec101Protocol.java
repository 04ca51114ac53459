package io.hotbay.iec101;

import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import io.hotbay.telecontrol.Outstation;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** The IEC 60870-5-101 slave: one line, on which every IED answers under its own common address. */
@Component
public final class Iec101Protocol implements Protocol {
    @Override
    public String name() {
        return "iec101";
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(LinkSettings.SETTINGS.stream(), Outstation.SETTINGS.stream())
                .toList();
    }

    @Override
    public void plan(Plan plan) {
        LinkSettings link = LinkSettings.of(plan.settings());
        if (link.line().device().isEmpty()) {
            return;
        }
        Outstation outstation = new Outstation(name(), plan, link.profile());
        String fingerprint = link.address() + "/" + link.addressSize() + ' ' + outstation.fingerprint();
        plan.add(
                new Place(link.line().device(), new Endpoint.Serial(link.line()), fingerprint),
                slot -> new Slave(slot, link, outstation));
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        RehearsalMaster.play(rehearsal);
    }
}
