package io.hotbay.host.time;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.UtcTime;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every LTMS and LTIM of the station. For the time thread only. */
final class TimeNodes {
    private final List<Ltms> supervisions = new ArrayList<>();
    private final List<Ltim> localTimes = new ArrayList<>();

    TimeNodes(Station station) {
        for (Ied ied : station.ieds()) {
            ied.model().nodes().forEach(node -> {
                if (node.lnClass().equals("LTMS")) {
                    supervisions.add(new Ltms(new NodeWriter(ied, node)));
                } else if (node.lnClass().equals("LTIM")) {
                    localTimes.add(new Ltim(new NodeWriter(ied, node)));
                }
            });
        }
    }

    void show(Sources sources, Optional<ZoneId> zone) {
        DeviceClock.Standing clock = sources.clock().standing();
        List<Boolean> live = sources.channels().stream()
                .map(channel -> channel.last() != null)
                .toList();
        supervisions.forEach(node -> node.show(clock, live));
        Instant now = UtcTime.instant(clock.timestamp());
        localTimes.forEach(node -> zone.ifPresentOrElse(given -> node.show(now, given), () -> node.follow(now)));
    }
}
