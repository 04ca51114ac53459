package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.Located;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.app.Application;
import io.hotbay.core.client.Session;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.SystemClock;
import io.hotbay.core.lane.Watchdog;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Values;
import java.io.ByteArrayInputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class HangingVetoTest {
    @Test
    void aWriteWhoseVetoHangsIsRefusedAndTheNextIsServed() throws InterruptedException {
        SclFile file = SclLoader.load(new ByteArrayInputStream(Relay.resource("relay.icd")), "relay.icd");
        Lane process = new Lane("process", new SystemClock());
        RunningStation station = new RunningStation(file.ieds(), file.ieds(), process, new StationOptions(false));
        Located count = station.locate("RLD/GGIO1.Count.setVal");
        Semaphore hanging = new Semaphore(0);
        Semaphore released = new Semaphore(0);
        count.ied().bind(count.node(), new Application("vendor", process, true)).checkWrites(proposal -> {
            hanging.release();
            released.acquireUninterruptibly();
            return true;
        });
        Semaphore answered = new Semaphore(0);
        Session client = count.ied().connect("hmi", answered::release);
        Watchdog watchdog = new Watchdog(Watchdog.TICK_MS);
        watchdog.watch(process);
        process.start();
        try {
            client.write(1, count.variables().get(0), Values.ofNumber(20));
            client.write(
                    2, station.locate("RLD/GGIO1.Enabled.setVal").variables().get(0), Values.ofNumber(1));
            assertThat(hanging.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
            watchdog.tick();
            watchdog.tick();
            assertThat(answered.tryAcquire(2, 1, TimeUnit.MINUTES)).isTrue();

            assertThat(client.peek()).isEqualTo(new Notice.Written(1, AccessError.TEMPORARILY_UNAVAILABLE));
            client.remove();
            assertThat(client.peek()).isEqualTo(new Notice.Written(2, null));
            assertThat(count.get()).isEqualTo("10");
        } finally {
            released.release();
            process.close();
        }
    }
}
