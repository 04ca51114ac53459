package io.hotbay.host.scratch;

import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.Setting;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A protocol that answers each octet with its version and a count that the slot keeps. It throws on the octet that
 * equals its version's last character.
 */
record Echo(String version) implements Protocol {
    static final Setting<Integer> PORT = Setting.integer("port", 7, 1, 99, "The port");

    @Override
    public String name() {
        return "echo";
    }

    @Override
    public int stateFormat() {
        return version.startsWith("v") ? 1 : 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PORT);
    }

    @Override
    public void plan(Plan plan) {
        plan.add(
                new Place(
                        "listener",
                        new Endpoint.Listener("127.0.0.1", plan.settings().get(PORT), "port")),
                this::resume);
        plan.add(
                new Place(
                        "line", new Endpoint.Serial(new SerialLine("tty", 9600, 8, SerialLine.Parity.EVEN, 1, false))),
                this::resume);
        plan.add(new Place("bus", new Endpoint.Ethernet("Bus", 0x88b5)), this::resume);
    }

    private Machine resume(Slot slot) {
        if (version.endsWith("!")) {
            throw new IllegalStateException("cannot resume");
        }
        long[] count = slot.state().longs("count", 1);
        return new Machine() {
            @Override
            public long advance(long nowNs) {
                for (Octets input = slot.input(); input.length() > 0; input.consume(1)) {
                    answer(input.get(0), nowNs);
                }
                return NEVER;
            }

            @Override
            public void onFrame(int side, byte[] frame, int length, long nowNs) {
                answer(frame[length - 1], nowNs);
            }

            private void answer(int octet, long nowNs) {
                if (version.endsWith(Character.toString(octet))) {
                    throw new IllegalStateException("poisoned");
                }
                long ageMs = TimeUnit.NANOSECONDS.toMillis(nowNs - slot.receivedNs());
                byte[] text = (version + " " + (char) octet + " #" + ++count[0] + (ageMs == 0 ? "" : " held " + ageMs))
                        .getBytes(StandardCharsets.US_ASCII);
                slot.send(text, 0, text.length);
            }
        };
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        rehearsal.start(Map.of());
    }
}
