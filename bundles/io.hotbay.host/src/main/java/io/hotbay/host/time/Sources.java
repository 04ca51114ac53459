package io.hotbay.host.time;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Asks every source in turn, so that each one's state is known, and gives the clock the first that is live. */
record Sources(DeviceClock clock, List<Channel> channels) {
    static Sources of(DeviceClock clock, List<Probe> probes) {
        return new Sources(clock, probes.stream().map(Channel::new).toList());
    }

    /** For the time thread only. */
    void poll() {
        Set<TimeSource> live = EnumSet.noneOf(TimeSource.class);
        for (TimeSource source : EnumSet.range(TimeSource.PTP, TimeSource.SNTP)) {
            for (Channel channel : channels) {
                if (channel.probe.source() == source) {
                    TimeReading reading = channel.poll(clock.nowNs());
                    if (reading != null && live.isEmpty()) {
                        clock.offer(reading);
                    }
                    if (channel.last() != null) {
                        live.add(source);
                    }
                }
            }
            if (!live.contains(source)) {
                clock.lose(source);
            }
        }
    }
}
