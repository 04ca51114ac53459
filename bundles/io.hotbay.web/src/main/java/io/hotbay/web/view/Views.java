package io.hotbay.web.view;

import io.hotbay.core.RunningStation;
import io.hotbay.host.manage.Management;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The views, which all users share so that more browsers cost the device's threads nothing more. They only read. */
@Component(service = Views.class)
public final class Views {
    private static final long TURN_MS = 100;

    private final RunningStation station;
    private final Tables tables;
    private final Events events;
    private final Waveforms waveforms;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "hotbay-web-events"));

    @Activate
    @SuppressWarnings("FutureReturnValueIgnored") // They end with the executor.
    public Views(@Reference Management management) {
        station = management.station();
        tables = new Tables(management, station.clock());
        events = new Events(station);
        waveforms = new Waveforms(station);
        timer.scheduleWithFixedDelay(events::collect, TURN_MS, TURN_MS, TimeUnit.MILLISECONDS);
        timer.scheduleWithFixedDelay(waveforms::closeUnwatched, 1, 1, TimeUnit.SECONDS);
    }

    @Deactivate
    void close() {
        timer.shutdown();
        events.close();
        waveforms.close();
    }

    public ModelBrowser model() {
        return new ModelBrowser(station);
    }

    /** Returns the present value of each data object or attribute. */
    public List<Reading> readings(List<String> references) {
        return references.stream()
                .map(reference -> Reading.of(station.locate(reference)))
                .toList();
    }

    public Tables tables() {
        return tables;
    }

    public Events events() {
        return events;
    }

    public Waveforms waveforms() {
        return waveforms;
    }
}
