package io.hotbay.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.protocol.SlotState;
import io.hotbay.spi.setting.Settings;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Nodes and singly attached devices, joined by cables and hubs, on simulated time. */
final class Mesh {
    static final long MS = 1_000_000;
    static final long GROUP = 0x010ccd010001L;
    static final int TYPE = 0x88b5;

    private record Event(long timeNs, long order, Runnable action) {}

    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::timeNs).thenComparingLong(Event::order));
    private final List<Station> stations = new ArrayList<>();
    private long nowNs = MS;
    private long order;
    private long nextMac = 0x02005e000001L;

    /** An interface; on its own, a singly attached device. */
    final class Jack {
        final long mac = nextMac++;
        final List<byte[]> received = new ArrayList<>();
        private Consumer<byte[]> sink = frame -> {};
        private Cable cable;

        void send(byte[] frame) {
            if (cable != null) {
                cable.carry(this, frame);
            }
        }

        List<Integer> numbers() {
            return numbersIn(received);
        }
    }

    /** Takes each frame to all of its other jacks. */
    final class Cable {
        final List<byte[]> carried = new ArrayList<>();
        long delayNs = 10_000;
        LongPredicate loses = count -> false;
        private final List<Jack> jacks = new ArrayList<>();

        void setCut(boolean cut) {
            loses = count -> cut;
        }

        private void carry(Jack from, byte[] frame) {
            assertThat(carried.size()).as("frames circulate").isLessThan(100_000);
            carried.add(frame);
            if (!loses.test(carried.size())) {
                jacks.stream()
                        .filter(jack -> jack != from)
                        .forEach(jack -> at(nowNs + delayNs, () -> {
                            jack.received.add(frame);
                            jack.sink.accept(frame);
                        }));
            }
        }
    }

    /** A node, which is handed over to a new machine now and then. */
    final class Station {
        final long mac = nextMac++;
        final List<Jack> sides = new ArrayList<>();
        private final Map<String, Counter> counters = new HashMap<>();
        private final Supplier<Node> resume;
        private Node node;
        private long dueNs;
        private int frames;

        Station(Settings settings) {
            Layout layout = Layout.of(settings);
            SlotState state = new SlotState();
            Slot slot = (Slot) Proxy.newProxyInstance(
                    Slot.class.getClassLoader(),
                    new Class<?>[] {Slot.class},
                    (self, method, args) -> switch (method.getName()) {
                        case "state" -> state;
                        case "macAddress" -> args == null ? mac : side((int) args[0]).mac;
                        case "receivedNs" -> nowNs;
                        case "counter" -> counters.computeIfAbsent((String) args[0], name -> new Counter());
                        case "send" -> emit((int) args[0], Arrays.copyOf((byte[]) args[1], (int) args[3]));
                        default -> throw new UnsupportedOperationException(method.getName());
                    });
            for (int i = 0; i < layout.sides().size(); i++) {
                int side = i;
                sides.add(new Jack());
                sides.get(side).sink = frame -> take(side, frame);
            }
            resume = () -> new Node(slot, layout, settings, List.of());
            node = resume.get();
            dueNs = node.advance(nowNs);
        }

        private Object emit(int side, byte[] frame) {
            if (side == Slot.UPPER) {
                sides.get(side).received.add(frame);
            } else {
                sides.get(side).send(frame);
            }
            return null;
        }

        private void take(int side, byte[] frame) {
            node = ++frames % 7 == 0 ? resume.get() : node;
            node.onFrame(side, frame, frame.length, nowNs);
            dueNs = node.advance(nowNs);
        }

        Jack side(int side) {
            return sides.get(side);
        }

        void send(long destination, int number) {
            take(Slot.UPPER, frame(destination, mac, number));
        }

        /** Returns the numbers of the frames that reached its device. */
        List<Integer> numbers() {
            return side(Slot.UPPER).numbers();
        }

        long counter(String name) {
            return counters.get(name).get();
        }

        List<Map<String, String>> describe(String topic) {
            return node.describe(topic, nowNs);
        }

        String status(String name) {
            return describe("status").stream()
                    .filter(row -> row.get("name").equals(name))
                    .findFirst()
                    .orElseThrow()
                    .get("value");
        }

        Map<Long, String> types() {
            return describe("nodes").stream()
                    .collect(Collectors.toMap(
                            row -> Long.parseLong(row.get("address").replace(":", ""), 16), row -> row.get("type")));
        }
    }

    /** Adds a node with settings such as {@code hsr=a,b}. */
    Station station(String... settings) {
        Map<String, String> values = new HashMap<>(Map.of("tableBits", "14"));
        Arrays.stream(settings).map(each -> each.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        stations.add(new Station(new Settings("io.hotbay.redundancy", values)));
        return stations.get(stations.size() - 1);
    }

    Jack device() {
        return new Jack();
    }

    Cable join(Jack... jacks) {
        Cable cable = new Cable();
        cable.jacks.addAll(List.of(jacks));
        cable.jacks.forEach(jack -> jack.cable = cable);
        return cable;
    }

    /** Joins each station's port {@code first + 1} to the next one's port {@code first}. */
    List<Cable> ring(int first, Station... members) {
        return IntStream.range(0, members.length)
                .mapToObj(i -> join(members[i].side(first + 1), members[(i + 1) % members.length].side(first)))
                .toList();
    }

    private void at(long timeNs, Runnable action) {
        events.add(new Event(timeNs, order++, action));
    }

    void run(long durationNs) {
        long endNs = nowNs + durationNs;
        while (true) {
            Station due = stations.stream()
                    .min(Comparator.comparingLong(each -> each.dueNs))
                    .orElseThrow();
            long eventNs = events.isEmpty() ? Long.MAX_VALUE : events.peek().timeNs();
            if (Math.min(due.dueNs, eventNs) > endNs) {
                nowNs = endNs;
                return;
            }
            nowNs = Math.max(nowNs, Math.min(due.dueNs, eventNs));
            if (eventNs <= due.dueNs) {
                events.remove().action().run();
            } else {
                due.dueNs = due.node.advance(nowNs);
            }
        }
    }

    /** Runs until every frame should have arrived, and asserts that none is left. */
    void settle() {
        run(10 * MS);
        assertThat(events).as("frames on their way").isEmpty();
    }

    void endSilence() {
        run(Sender.SILENCE_NS);
        settle();
    }

    static byte[] frame(long destination, long source, int number) {
        byte[] frame = new byte[60];
        Frames.putMac(frame, 0, destination);
        Frames.putMac(frame, Frames.SOURCE, source);
        Frames.putU16(frame, Frames.TYPE, TYPE);
        Frames.putU16(frame, Frames.HEADER, number);
        return frame;
    }

    /** Returns the numbers of the test frames that have no tag. */
    static List<Integer> numbersIn(List<byte[]> frames) {
        return frames.stream()
                .filter(frame -> Frames.u16(frame, Frames.TYPE) == TYPE)
                .map(frame -> Frames.u16(frame, Frames.HEADER))
                .toList();
    }
}
