package io.hotbay.host.device;

import io.hotbay.host.manage.Traffic;
import io.hotbay.host.slot.Wiretap;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.StreamBlock;
import java.util.List;

/** The {@link Traffic} of a running device. */
record DeviceTraffic(Wiretap wiretap, Station station) implements Traffic {
    @Override
    public Runnable listen(Listener listener) {
        return wiretap.listen(listener);
    }

    @Override
    public Clock clock() {
        return station.clock();
    }

    @Override
    public List<StreamBlock> streams() {
        return station.inlets().stream().map(Inlet::block).toList();
    }
}
