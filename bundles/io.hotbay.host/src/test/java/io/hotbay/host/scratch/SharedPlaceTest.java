package io.hotbay.host.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Remains;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class SharedPlaceTest {
    private final List<String> uses = new ArrayList<>();

    /** Its connections first turn to the shared slot when an octet arrives, as those of 104 do at STARTDT. */
    private Sketch version(int number, Runnable onceSharedHasResumed) {
        return new Sketch(plan -> {
            plan.add(new Place("shared", new Endpoint.Shared()), slot -> {
                slot.state().longs("version", 1)[0] = number;
                onceSharedHasResumed.run();
                return nowNs -> Machine.NEVER;
            });
            plan.add(Sketch.LISTENER, slot -> nowNs -> {
                for (; slot.input().length() > 0; slot.input().consume(1)) {
                    uses.add(number + " on " + slot.shared("shared").state().longs("version", 1)[0]);
                }
                return Machine.NEVER;
            });
        });
    }

    @Test
    void connectionThatFirstSharesInTheMiddleOfAHandoverIsOfTheSharedSlotsVersion() {
        Scratch scratch = new Scratch(version(1, () -> {}));
        scratch.start(Map.of());
        Rehearsal.Peer peer = scratch.connect(Sketch.PORT);

        scratch.handOver(version(2, () -> peer.send(new byte[1])));

        assertThat(uses).containsExactly("2 on 2");
    }

    @Test
    void sharedSlotThatHasATurnWhileConnectionsCloseStillStoresItsLast() {
        MemoryFolder home = new MemoryFolder(new ManualTime());
        List<Remains> left = new ArrayList<>();
        AtomicReference<Scratch> stage = new AtomicReference<>();
        Sketch protocol = new Sketch(plan -> {
            plan.add(new Place("shared", new Endpoint.Shared()), slot -> {
                left.add(slot.remains());
                return new Machine() {
                    @Override
                    public long advance(long nowNs) {
                        return nowNs + TimeUnit.MILLISECONDS.toNanos(1);
                    }

                    @Override
                    public Map<String, List<byte[]>> lasting() {
                        return Map.of("events", List.of(new byte[1]));
                    }
                };
            });
            plan.add(Sketch.LISTENER, slot -> new Machine() {
                @Override
                public long advance(long nowNs) {
                    return NEVER;
                }

                @Override
                public void onClose(long nowNs) {
                    stage.get().advance(Duration.ofMillis(2));
                }
            });
        });
        stage.set(new Scratch(protocol, home));
        stage.get().start(Map.of());
        stage.get().connect(Sketch.PORT);
        stage.get().stop();
        new Scratch(protocol, home).start(Map.of());

        assertThat(left).hasSize(2);
        assertThat(left.get(1).mayBeIncomplete()).isFalse();
        assertThat(left.get(1).lists()).containsOnlyKeys("events");
    }
}
