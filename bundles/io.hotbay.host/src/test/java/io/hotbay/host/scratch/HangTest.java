package io.hotbay.host.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.SystemClock;
import io.hotbay.core.lane.Watchdog;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.FrameSink;
import io.hotbay.host.slot.Network;
import io.hotbay.host.slot.ProtocolRunner;
import io.hotbay.host.slot.Wiring;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Settings;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Machines that hang on a real lane. The watchdog ticks only when one does, so a slow machine blames nobody. */
class HangTest {
    private final Lane lane = new Lane("test", new SystemClock());
    private final Watchdog watchdog = new Watchdog(Watchdog.TICK_MS);
    private final Semaphore never = new Semaphore(0);
    private final Network network = new Network(lane);
    private final ScratchPorts ports = new ScratchPorts(() -> lane.await(() -> {}));
    private final RunningStation station = new RunningStation(List.of(), List.of(), lane, new StationOptions(true));
    private final ProtocolRunner runner = new ProtocolRunner("test", new Wiring(station, network, ports, name -> lane));
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

    /** Notes each frame, hangs on the frame 0, and may hang as its connection closes. */
    private final class Listener implements Machine {
        private final String version;

        Listener(String version) {
            this.version = version;
        }

        @Override
        public long advance(long nowNs) {
            return NEVER;
        }

        @Override
        public void onFrame(int side, byte[] frame, int length, long nowNs) {
            if (frame[length - 1] == 0) {
                hang();
            }
            heard.add(version + " " + frame[length - 1]);
        }

        @Override
        public void onClose(long nowNs) {
            if (version.equals("clinging")) {
                hang();
            }
        }
    }

    private void hang() {
        new Thread(() -> {
                    watchdog.tick();
                    watchdog.tick();
                })
                .start();
        never.acquireUninterruptibly();
    }

    @BeforeEach
    void start() {
        lane.start();
        watchdog.watch(lane);
    }

    @AfterEach
    void stop() throws InterruptedException {
        lane.close();
        never.release(100);
    }

    private Deployment plan(Sketch protocol) {
        return new Deployment(protocol, "1", station, new Settings("test", Map.of()), new ScratchFiles());
    }

    private void transmit(int... numbers) {
        FrameSink sender = (frame, offset, length, receivedNs) -> {};
        for (int number : numbers) {
            byte[] frame = ByteBuffer.allocate(15)
                    .putShort(12, (short) Sketch.ETHER_TYPE)
                    .put(14, (byte) number)
                    .array();
            lane.await(() -> network.transmit(sender, frame, 0, frame.length));
        }
    }

    private String next() throws InterruptedException {
        return heard.poll(30, TimeUnit.SECONDS);
    }

    @Test
    void newcomerThatHangsAsItResumesGivesEverySlotBack() throws InterruptedException {
        runner.deploy(plan(Sketch.onBus(3, slot -> new Listener("old"))));
        AtomicInteger resumed = new AtomicInteger();

        runner.handOver(plan(Sketch.onBus(3, slot -> {
            if (resumed.incrementAndGet() == 2) {
                hang();
            }
            return new Listener("new");
        })));

        assertThat(runner.endProbation(() -> heard.add("recorded"))).contains("hung");
        transmit(1);
        assertThat(List.of(next(), next(), next())).containsOnly("old 1");
    }

    @Test
    void heldFrameThatHangsItsMachineIsDroppedAloneAndCounted() throws InterruptedException {
        Deployment plan = plan(Sketch.onBus(1, slot -> new Listener("old")));
        runner.deploy(plan);
        runner.suspend();
        transmit(1, 0, 2);

        runner.deploy(plan);

        assertThat(List.of(next(), next())).containsExactly("old 1", "old 2");
        assertThat(runner.placeStatus().get(0).counters()).containsEntry("dropped.hung", 1L);
        assertThat(heard).isEmpty();
    }

    @Test
    void machinesThatHangAsTheyCloseKeepNoConnectionOpen() {
        runner.deploy(plan(Sketch.listening(slot -> new Listener("clinging"))));
        List<Rehearsal.Peer> peers = List.of(ports.connect(Sketch.PORT), ports.connect(Sketch.PORT));
        lane.await(() -> {});

        runner.close("it is the end");

        assertThat(peers).allMatch(Rehearsal.Peer::isClosed);
    }
}
