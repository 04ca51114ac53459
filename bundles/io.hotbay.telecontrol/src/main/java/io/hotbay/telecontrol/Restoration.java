package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Remains;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Gives a new station what {@link Lasting} kept before a restart. An event with a full time tag is history, and is sent
 * as it was; any other value could pass for current, and is marked as not topical. For the slot's thread only.
 */
final class Restoration {
    /** The bits of a packed status that only an event has. */
    private static final long PACKED_CHANGES = 0xffff_0000L;

    private final Slot slot;
    private final Outstation outstation;
    private final PointStates states;
    private final Events events;
    private final Outbox outbox;
    private final Remains remains;
    private final Map<Long, double[]> scales = new HashMap<>();

    /** What the master will have of each point once it has had the restored events. */
    private final Map<Integer, Long> last = new LinkedHashMap<>();

    private int unfitEvents;
    private int unfitValues;

    Restoration(Slot slot, Outstation outstation, PointStates states, Events events, Outbox outbox) {
        this.slot = slot;
        this.outstation = outstation;
        this.states = states;
        this.events = events;
        this.outbox = outbox;
        remains = slot.remains();
    }

    /** Fills a station whose states have been arranged, as if it held all that under the earlier point list. */
    void begin() {
        if (remains.lists().isEmpty()) {
            return;
        }
        byte[] format = list(Lasting.FORMAT).stream().findFirst().orElse(new byte[0]);
        if (format.length == 0 || format[0] != Lasting.VERSION) {
            remains.setAside("the stored events are of a format that this version does not read");
            raiseEverywhere();
            return;
        }
        list(Lasting.SCALES).forEach(this::readScales);
        restoreWords(Lasting.PARAMETERS, Lasting.PARAMETER, point -> {});
        restoreWords(
                Lasting.TOTALS,
                Lasting.TOTAL,
                point -> states.setPresent(point, Element.COUNTER.aged(states.get(point, Field.PRESENT))));
        restoreAsdus(Arrays.equals(format, Lasting.formatOf(outstation)));
        restoreEvents();
        list(Lasting.OVERFLOW).stream()
                .filter(message -> message.length == Integer.BYTES)
                .map(message -> ByteBuffer.wrap(message).getInt())
                .filter(outstation.points.commonAddresses()::contains)
                .forEach(events.overflow::raise);
        if (unfitEvents + unfitValues > 0) {
            slot.counter("lost.setAside").add(unfitEvents);
            remains.setAside(unfitEvents + " stored events and " + unfitValues
                    + " frozen counters or loaded parameters no longer fit the points");
        }
    }

    /** Follows the restored events with the present values, once those are known, and tells of a possible loss. */
    void finish() {
        last.forEach((point, elements) -> {
            long present = states.get(point, Field.PRESENT);
            if (present != elements) {
                events.add(point, present, outstation.clock().timestamp(), Cot.SPONTANEOUS, true);
            }
        });
        if (remains.mayBeIncomplete()) {
            slot.counter("lost.atRestart").increment();
        }
        if (remains.mayBeIncomplete() || unfitEvents > 0) {
            raiseEverywhere();
        }
    }

    private void raiseEverywhere() {
        outstation.points.commonAddresses().forEach(events.overflow::raise);
    }

    private List<byte[]> list(String name) {
        return remains.lists().getOrDefault(name, List.of());
    }

    private void readScales(byte[] message) {
        for (ByteBuffer in = ByteBuffer.wrap(message); in.remaining() >= Lasting.SCALE_SIZE; ) {
            scales.put(in.getLong(), new double[] {in.getDouble(), in.getDouble()});
        }
    }

    /** Returns the place of a point in the list, or -1, and notes the scale under which its values were made. */
    private int find(long identity) {
        int point = outstation.points.indexOf(identity);
        if (point >= 0) {
            double[] scale = scales.getOrDefault(identity, new double[] {1, 0});
            states.setReal(point, Field.SCALE, scale[0]);
            states.setReal(point, Field.OFFSET, scale[1]);
        }
        return point;
    }

    private void restoreWords(String name, List<Field> fields, IntConsumer afterwards) {
        for (byte[] message : list(name)) {
            ByteBuffer in = ByteBuffer.wrap(message);
            int point = message.length == Long.BYTES * (1 + fields.size()) ? find(in.getLong()) : -1;
            if (point < 0) {
                unfitValues++;
            } else {
                fields.forEach(field -> states.set(point, field, in.getLong()));
                afterwards.accept(point);
            }
        }
    }

    private void restoreAsdus(boolean sameSizes) {
        int header = outstation.profile.headerSize();
        for (byte[] message : list(Lasting.SENT)) {
            ByteBuffer in = ByteBuffer.wrap(message);
            int length = message.length < Short.BYTES ? 0 : in.getShort();
            if (sameSizes && length >= header && length <= in.remaining()) {
                byte[] octets = new byte[length];
                in.get(octets);
                restoreSent(outstation.view(octets), in);
            } else {
                unfitEvents++;
            }
        }
        for (byte[] octets : list(Lasting.PRIVATE)) {
            if (sameSizes && octets.length >= header) {
                events.privateEvents().add(octets);
            } else {
                unfitEvents++;
            }
        }
    }

    private void restoreSent(Asdu asdu, ByteBuffer identities) {
        if (!asdu.isProcessInformation()) {
            outbox.repeats.add(asdu.octets());
            return;
        }
        TypeId type = Objects.requireNonNull(asdu.type());
        for (Asdu object : asdu.oneByOne()) {
            int point = identities.remaining() < Long.BYTES ? -1 : find(identities.getLong());
            if (point >= 0 && canSend(type)) {
                long elements = take(point, type, object.elements());
                outbox.repeats.add(
                        object.withContent(type.element().size(), elements).octets());
            } else {
                unfitEvents++;
            }
        }
    }

    private void restoreEvents() {
        List<Event> waiting = IntStream.range(0, Events.QUEUES)
                .mapToObj(queue -> list(Lasting.EVENTS + queue))
                .flatMap(List::stream)
                .filter(message -> message.length == Event.SIZE)
                .map(Event::of)
                .sorted(Comparator.comparingLong(Event::number))
                .toList();
        long number = -waiting.size();
        for (Event event : waiting) {
            int point = find(event.identity());
            if (point >= 0 && canSend(events.queueOf(point).typeOf(event))) {
                long elements = take(point, events.queueOf(point).typeOf(event), event.elements());
                events.queueOf(point).hold(event.restored(number++, elements));
            } else {
                unfitEvents++;
            }
        }
    }

    /** Without a time tag or a quality, nothing could show that a value is old. */
    private static boolean canSend(TypeId type) {
        return type.element() != Element.BARE_NORMALISED;
    }

    /** Returns the elements as they are to be sent now, and notes them. */
    private long take(int point, TypeId type, long stored) {
        Element element = type.element();
        long elements = type.timeTag() == TimeTag.CP56 ? stored : element.aged(stored);
        if (element.kind() == Element.Kind.STATUS || element.isMeasurand()) {
            last.put(point, element == Element.PACKED_STATUS ? elements & ~PACKED_CHANGES : elements);
        }
        return elements;
    }
}
