package io.hotbay.host.slot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final int TYPE = 0x88b8;

    private final ManualTime time = new ManualTime();
    private final Network network = new Network(time.lane());
    private final Map<String, EthernetPort.Receiver> interfaces = new HashMap<>();
    private final List<String> seen = new ArrayList<>();

    private final EthernetPort port = new EthernetPort() {
        @Override
        public Reservation reserve(String interfaceName, boolean exclusive) {
            throw new ConfigurationException("there is none");
        }

        @Override
        public Link openTap(String name, long macAddress, int mtu, Receiver receiver) {
            throw new ConfigurationException("there is none");
        }

        @Override
        public Link open(String name, Receiver receiver) {
            if (name.equals("absent")) {
                throw new ConfigurationException("there is no interface absent");
            }
            interfaces.put(name, receiver);
            return new EthernetPort.Link() {
                @Override
                public long macAddress() {
                    return name.length();
                }

                @Override
                public boolean send(byte[] frame, int offset, int length) {
                    return seen.add("out " + name);
                }

                @Override
                public long kernelDrops() {
                    return 0;
                }

                @Override
                public void close() {
                    interfaces.remove(name);
                }
            };
        }
    };

    private static byte[] frame(int appId) {
        return ByteBuffer.allocate(60)
                .putShort(12, (short) TYPE)
                .putShort(14, (short) appId)
                .array();
    }

    private FrameSink member(String subNetwork) {
        FrameSink sink = (frame, offset, length, receivedNs) -> seen.add(subNetwork + " " + frame[15]);
        network.attach(subNetwork, TYPE, sink);
        return sink;
    }

    @Test
    void aSubNetworkWithAnInterfaceOfItsOwnIsApartFromTheRest() {
        FrameSink station = member("Station");
        FrameSink process = member("Process");
        member("Spare");
        network.connect("lan", port);
        Runnable undo = network.dedicate(Map.of("Process", "process", "Spare", "process"), port);

        network.transmit("Station", station, frame(1), 0, 60);
        network.transmit("Process", process, frame(2), 0, 60);
        interfaces.get("lan").onFrame(frame(3), 60);
        interfaces.get("process").onFrame(frame(4), 60);
        time.settle();

        assertThat(seen).containsExactly("out lan", "out process", "Spare 2", "Station 3", "Process 4", "Spare 4");
        assertThat(List.of(network.macAddress("Station"), network.macAddress("Process")))
                .containsExactly(3L, 7L);

        undo.run();
        assertThat(interfaces).containsOnlyKeys("lan");
        assertThat(network.macAddress("Process")).isEqualTo(3);
    }

    @Test
    void aFrameOnWhichTheUplinkHungStillReachesTheOtherMembersOnce() {
        FrameSink sender = member("Sender");
        member("Listener");
        FrameSink cutOff = (frame, offset, length, receivedNs) -> {
            throw new AssertionError("this thread is fenced off");
        };
        network.connect(new Network.Uplink("prp", 1, cutOff, List.of()));
        assertThatThrownBy(() -> network.transmit("Sender", sender, frame(1), 0, 60))
                .hasMessageContaining("fenced");

        network.finishTransmission();
        network.finishTransmission();

        assertThat(seen).containsExactly("Listener 1");
    }

    @Test
    void anInterfaceThatCannotBeOpenedLeavesNoneOpen() {
        assertThatThrownBy(() -> network.dedicate(new TreeMap<>(Map.of("A", "lan", "B", "absent")), port))
                .hasMessageContaining("absent");

        assertThat(interfaces).isEmpty();
        assertThat(network.isWired("A")).isFalse();
    }

    @Test
    void aStormOnOneStreamLosesOnlyItsOwnFrames() {
        member("Bus");
        network.connect("lan", port);

        for (int i = 0; i < 50_000; i++) {
            interfaces.get("lan").onFrame(frame(i % 1000 == 999 ? 2 + i / 1000 : 1), 60);
        }
        time.settle();

        assertThat(seen.stream().filter(each -> !each.equals("Bus 1"))).hasSize(50);
        assertThat(network.status().get(1).counters()).containsEntry("dropped.queueFull", 50_000L - seen.size());
    }
}
