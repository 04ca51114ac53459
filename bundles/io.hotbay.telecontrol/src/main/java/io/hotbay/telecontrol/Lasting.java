package io.hotbay.telecontrol;

import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.Row;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a station keeps over a restart, as lists of messages; {@link Restoration} reads them. Points go by identity, so
 * what still fits another point list is kept. For the slot's thread only.
 *
 * <pre>
 * format:       | version, 1: 1 | the sizes of the ASDU's fields, as text |
 * events.0-3:   an {@link Event}
 * sent:         | length: 2 | ASDU | for each object of process information, its point's identity: 8 |
 * private:      an ASDU that an extension has made
 * overflow:     | a common address whose master has yet to hear of a loss: 4 |
 * scales:       | identity: 8 | scale: 8 | offset: 8 |   for each point with another than 1 and 0, all in one message
 * totals:       | identity: 8 | TOTAL: 8 each |
 * parameters:   | identity: 8 | PARAMETER: 8 each |
 * </pre>
 */
final class Lasting {
    static final byte VERSION = 1;
    static final String FORMAT = "format";
    static final String EVENTS = "events.";
    static final String SENT = "sent";
    static final String PRIVATE = "private";
    static final String OVERFLOW = "overflow";
    static final String SCALES = "scales";
    static final String TOTALS = "totals";
    static final String PARAMETERS = "parameters";
    static final int SCALE_SIZE = 3 * Long.BYTES;
    static final List<Field> TOTAL =
            List.of(Field.KNOWN, Field.PRESENT, Field.SINCE, Field.BASE, Field.MARK, Field.ADJUSTED);
    static final List<Field> PARAMETER =
            List.of(Field.LOADED, Field.THRESHOLD, Field.LOW_LIMIT, Field.HIGH_LIMIT, Field.SMOOTHING);

    private final Outstation outstation;
    private final PointStates states;
    private final Events events;
    private final Outbox outbox;
    private final List<byte[]> format;
    private final List<byte[]> scales;
    private final int[] counters;

    Lasting(Outstation outstation, PointStates states, Events events, Outbox outbox) {
        this.outstation = outstation;
        this.states = states;
        this.events = events;
        this.outbox = outbox;
        format = List.of(formatOf(outstation));
        scales = scalesOf(outstation);
        counters = IntStream.range(0, states.count())
                .filter(point -> outstation.point(point).element() == Element.COUNTER)
                .toArray();
    }

    static byte[] formatOf(Outstation outstation) {
        byte[] sizes = outstation.fingerprint().getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(1 + sizes.length).put(VERSION).put(sizes).array();
    }

    private static List<byte[]> scalesOf(Outstation outstation) {
        int[] scaled = IntStream.range(0, outstation.points.monitored().size())
                .filter(point -> outstation.point(point).row().scale() != 1
                        || outstation.point(point).row().offset() != 0)
                .toArray();
        ByteBuffer out = ByteBuffer.allocate(scaled.length * SCALE_SIZE);
        for (int point : scaled) {
            Row row = outstation.point(point).row();
            out.putLong(outstation.point(point).identity())
                    .putDouble(row.scale())
                    .putDouble(row.offset());
        }
        return List.of(out.array());
    }

    Map<String, List<byte[]>> lists() {
        Map<String, List<byte[]>> lists = new HashMap<>();
        lists.put(FORMAT, format);
        lists.put(SCALES, scales);
        for (int queue = 0; queue < Events.QUEUES; queue++) {
            lists.put(EVENTS + queue, events.octetsOf(queue));
        }
        lists.put(PRIVATE, List.copyOf(events.privateEvents()));
        addSent(lists);
        lists.put(TOTALS, messagesOf(IntStream.of(counters).filter(this::isFrozenOrReset), TOTAL));
        lists.put(
                PARAMETERS,
                messagesOf(
                        IntStream.range(0, states.count()).filter(point -> states.is(point, Field.LOADED)), PARAMETER));
        return lists;
    }

    /** The overflow point is kept as a debt rather than as its ASDUs, so that it always comes on and goes off again. */
    private void addSent(Map<String, List<byte[]>> lists) {
        List<byte[]> sent = new ArrayList<>();
        List<Integer> owed = new ArrayList<>(events.overflow.untold());
        for (byte[] octets : outbox.events()) {
            Asdu asdu = outstation.view(octets);
            if (events.overflow.isSignal(asdu)) {
                if (OverflowPoints.isOn(asdu)) {
                    owed.add(asdu.commonAddress());
                }
            } else if (asdu.type() == null || asdu.isProcessInformation()) {
                sent.add(withIdentities(asdu));
            }
        }
        lists.put(SENT, sent);
        lists.put(
                OVERFLOW,
                owed.stream()
                        .distinct()
                        .map(address -> ByteBuffer.allocate(Integer.BYTES)
                                .putInt(address)
                                .array())
                        .toList());
    }

    private byte[] withIdentities(Asdu asdu) {
        List<Asdu> objects = asdu.isProcessInformation() ? asdu.oneByOne() : List.of();
        ByteBuffer out = ByteBuffer.allocate(Short.BYTES + asdu.octets().length + Long.BYTES * objects.size());
        out.putShort((short) asdu.octets().length).put(asdu.octets());
        for (Asdu object : objects) {
            int point = outstation.points.indexAt(object.commonAddress(), object.objectAddress());
            out.putLong(point < 0 ? 0 : outstation.point(point).identity());
        }
        return out.array();
    }

    private boolean isFrozenOrReset(int point) {
        return states.is(point, Field.KNOWN) || states.is(point, Field.ADJUSTED);
    }

    private List<byte[]> messagesOf(IntStream points, List<Field> fields) {
        return points.mapToObj(point -> {
                    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * (1 + fields.size()));
                    out.putLong(states.get(point, Field.IDENTITY));
                    fields.forEach(field -> out.putLong(states.get(point, field)));
                    return out.array();
                })
                .toList();
    }
}
