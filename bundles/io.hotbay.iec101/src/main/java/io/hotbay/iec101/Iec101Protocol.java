package io.hotbay.iec101;

import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Setting;
import io.hotbay.telecontrol.ApplicationSettings;
import io.hotbay.telecontrol.Outstation;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** The IEC 60870-5-101 slave: on each line, every IED answers under its own common address. */
@Component
public final class Iec101Protocol implements Protocol {
    @Override
    public String name() {
        return Outstation.Companion.IEC101.protocolName();
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(LinkSettings.SETTINGS.stream(), ApplicationSettings.DECLARED.stream())
                .toList();
    }

    @Override
    public void plan(Plan plan) {
        for (String item : plan.settings().get(LinkSettings.SERIAL)) {
            Line.of(item, plan, settings()).addTo(plan);
        }
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        RehearsalMaster.play(rehearsal);
    }
}
