package io.hotbay.telecontrol;

import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.protocol.Slot;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The feeds of a station's points. Each is named after its members, so one that a new point list leaves alone runs on,
 * and any other can be read to its end beside its successor. Its state is the slot's; for the slot's thread only.
 */
final class Feeds {
    /**
     * A feed.
     *
     * @param points each member's place in the present list, or -1 if it has left
     * @param successor for a feed of an earlier list, the one that has its later changes
     */
    record Input(
            String kind,
            boolean status,
            Feed feed,
            List<Integer> points,
            @Nullable Feed successor) {
        boolean hasEntry() {
            return feed.hasEntry()
                    && (successor == null || !successor.hasEntry() || feed.commit() < successor.commit());
        }
    }

    final List<Input> present = new ArrayList<>();

    private final Slot slot;
    private final Outstation outstation;

    /** The identities of each feed's members, by its kind, as of the list that was adopted last. */
    private final Map<String, byte[]> adopted;

    private final Map<String, byte[]> listed = new LinkedHashMap<>();

    Feeds(Slot slot, Outstation outstation) {
        this.slot = slot;
        this.outstation = outstation;
        adopted = slot.state().table("feeds");
        for (Outstation.Source source : outstation.sources) {
            String kind = kindOf(source.ied(), source.status());
            ByteBuffer identities =
                    ByteBuffer.allocate(Long.BYTES * source.points().size());
            source.points()
                    .forEach(point -> identities.putLong(outstation.point(point).identity()));
            listed.put(kind, identities.array());
            int capacity = source.status() ? outstation.settings.statusEvents() : outstation.settings.measurandEvents();
            Feed feed = slot.feed(
                    nameOf(kind, identities.array()), source.ied(), source.members(), Trigger.ANY_CHANGE, capacity);
            present.add(new Input(kind, source.status(), feed, source.points(), null));
        }
    }

    private static String kindOf(Ied ied, boolean status) {
        return (status ? "status." : "measurands.") + ied.model().name();
    }

    private static String nameOf(String kind, byte[] identities) {
        return kind + '.' + UUID.nameUUIDFromBytes(identities);
    }

    /** Returns the feeds that only the earlier list had. */
    List<Input> earlier() {
        List<Input> earlier = new ArrayList<>();
        for (Ied ied : outstation.station.ieds()) {
            for (boolean status : List.of(true, false)) {
                String kind = kindOf(ied, status);
                byte[] identities = adopted.get(kind);
                if (identities == null || Arrays.equals(identities, listed.get(kind))) {
                    continue;
                }
                List<Integer> points = IntStream.range(0, identities.length / Long.BYTES)
                        .mapToObj(member -> outstation.points.indexOf(
                                ByteBuffer.wrap(identities).getLong(member * Long.BYTES)))
                        .toList();
                Feed successor = present.stream()
                        .filter(input -> input.kind.equals(kind))
                        .map(Input::feed)
                        .findAny()
                        .orElse(null);
                // It is open, so its name alone finds it.
                Feed feed = slot.feed(nameOf(kind, identities), ied, List.of(), Trigger.ANY_CHANGE, 1);
                earlier.add(new Input(kind, status, feed, points, successor));
            }
        }
        return earlier;
    }

    /** Ends the feeds of {@link #earlier}. */
    void adopt() {
        adopted.forEach((kind, identities) -> {
            if (!Arrays.equals(identities, listed.get(kind))) {
                slot.closeFeed(nameOf(kind, identities));
                lossesCounted(kind)[0] = 0;
            }
        });
        adopted.clear();
        adopted.putAll(listed);
    }

    /** Returns how many changes a feed has lost since this was last asked. */
    long newLosses(Input input) {
        long[] counted = lossesCounted(input.kind);
        long before = counted[0];
        counted[0] = input.feed.lostCount();
        return counted[0] - before;
    }

    private long[] lossesCounted(String kind) {
        return slot.state().longs("feeds." + kind, 1);
    }
}
