package io.hotbay.bus;

import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Slot;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The half of a subscriber's slot that knows no PDU: which stream a message belongs to, whether anyone takes it, and the
 * count of every outcome. Counts by stream are in the slot's state, one array over all streams for each, so resuming
 * takes no longer for thousands than for one. For the slot's thread only; nothing allocates once it runs.
 *
 * @param <S> what the protocol has resolved of a stream
 */
public final class Reception<S> {
    private final Slot slot;
    private final String subNetwork;
    private final StreamIndex<S> index;
    private final Strangers strangers;
    private final Map<Drop, Counter> dropped = new EnumMap<>(Drop.class);
    private final Map<Drop, long[]> droppedByStream = new EnumMap<>(Drop.class);
    private final long[] messages;
    private final long[] receivedNs;
    private final long[] lastTrack;
    private final Counter delivered;
    private final Counter notSubscribed;

    /** Resumes a slot whose protocol drops for these {@code reasons}. */
    public Reception(Slot slot, StreamIndex<S> index, Set<Drop> reasons) {
        this.slot = slot;
        this.index = index;
        subNetwork = ((Endpoint.Ethernet) slot.place().endpoint()).subNetwork();
        strangers = new Strangers(slot.counter("forgottenStreams"));
        for (Drop drop : reasons) {
            String name = "dropped.".concat(drop.word());
            dropped.put(drop, slot.counter(name));
            droppedByStream.put(drop, slot.state().longs(name, index.size()));
        }
        messages = slot.state().longs("messages", index.size());
        receivedNs = slot.state().longs("lastReceivedNs", index.size());
        lastTrack = slot.state().longs("lastTrack", index.size());
        delivered = slot.counter("delivered");
        notSubscribed = slot.counter("ignored.notSubscribed");
    }

    /** Returns the name of the place that receives for a SubNetwork. */
    public static String placeName(String subNetwork) {
        return subNetwork.isEmpty() ? "subscribers" : "subscribers of " + subNetwork;
    }

    /** Returns the subscribed stream of a message whose reader stands on its identifier; or counts it, and gives null. */
    public @Nullable Intake<S> match(Envelope envelope) {
        Intake<S> found = index.find(
                envelope.reader().array(),
                envelope.reader().offset(),
                envelope.reader().length(),
                envelope.destination(),
                envelope.appId(),
                subNetwork);
        if (found != null && isHome(found)) {
            found.heardAtHomeNs = slot.receivedNs();
            if (found.isWanted()) {
                return found;
            }
        }
        notSubscribed.increment();
        if (found == null || !found.publishedHere || !found.isAt(envelope.destination(), envelope.appId())) {
            strangers.note(envelope, slot.receivedNs());
        }
        return null;
    }

    private boolean isHome(Intake<S> intake) {
        return intake.address.subNetwork().equals(subNetwork);
    }

    /** Returns whether a message has the stream's address and is of a kind that an IED takes now; else drops it. */
    public boolean admits(Intake<S> intake, Envelope envelope, Received message) {
        StreamAddress address = intake.address;
        if (envelope.destination() != address.mac()) {
            drop(intake, Drop.DESTINATION, envelope.destination(), address.mac(), message);
        } else if (envelope.appId() != address.appId()) {
            drop(intake, Drop.APP_ID, envelope.appId(), address.appId(), message);
        } else if (!intake.isTaken(message.isSimulated())) {
            drop(intake, message.isSimulated() ? Drop.SIMULATION : Drop.NOT_SIMULATED, 0, 0, message);
        } else {
            return true;
        }
        return false;
    }

    /** Counts a frame that is broken before its stream is known. */
    public void drop(Drop drop) {
        Objects.requireNonNull(dropped.get(drop)).increment();
    }

    /**
     * Counts a message of a stream, and tells its subscribers why.
     *
     * @param found what differs: the number in the message, or the index of the member
     */
    public void drop(Intake<S> intake, Drop drop, long found, long expected, Received message) {
        drop(drop);
        Objects.requireNonNull(droppedByStream.get(drop))[intake.index()]++;
        intake.refuse(drop, found, expected, message);
    }

    /** Counts a message that is about to be delivered. */
    public void accept(Intake<S> intake, boolean simulated) {
        messages[intake.index()]++;
        receivedNs[intake.index()] = slot.receivedNs();
        lastTrack[intake.index()] = intake.track(simulated);
        delivered.increment();
    }

    /** Returns the {@link Intake#track} of a stream's last message, or -1 if there was none. */
    public int lastTrackOf(Intake<S> intake) {
        return messages[intake.index()] == 0 ? -1 : (int) lastTrack[intake.index()];
    }

    /**
     * Returns a row for each stream that is subscribed, and for each that is only heard.
     *
     * @param idField what the protocol calls a stream's identifier
     * @param columns the protocol's own columns, which {@code fill} fills
     */
    public List<Map<String, String>> describe(
            String idField, List<String> columns, BiConsumer<Intake<S>, Row> fill, long nowNs) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Intake<S> intake : index.intakes()) {
            if (isHome(intake) && intake.isWanted()) {
                int stream = intake.index();
                Row row = intake.row(columns, messages[stream] > 0, lastTrackOf(intake) == intake.track(true))
                        .messages(messages[stream], nowNs - receivedNs[stream]);
                droppedByStream.forEach((drop, counts) -> row.drops(drop.word(), counts[stream]));
                fill.accept(intake, row);
                rows.add(row.columns());
            }
        }
        for (Strangers.Entry heard : strangers.entries()) {
            String id = Row.printable(heard.id, 0, heard.idLength);
            String problem = explain(heard, id, idField);
            if (problem != null) {
                rows.add(new Row("heard", id, "", "ignored", columns)
                        .address(new StreamAddress("", heard.destination, heard.appId, 0, 0))
                        .messages(heard.messages, nowNs - heard.heardNs)
                        .problem(problem)
                        .columns());
            }
        }
        return rows;
    }

    /** Returns why a stream is not taken here, or null if another row tells its story. */
    private @Nullable String explain(Strangers.Entry heard, String id, String idField) {
        Intake<S> known = index.find(heard.id, 0, heard.idLength, heard.destination, heard.appId, subNetwork);
        if (known != null && !isHome(known)) {
            // On a shared Ethernet its own slot has had the same frame.
            return known.heardAtHomeNs >= heard.heardNs
                    ? null
                    : "it arrives on the interface of " + subNetwork + ", but the SCL has it in "
                            + known.address.subNetwork() + "; check io.hotbay.ethernet.subNetworks and the cables";
        }
        if (known != null) {
            return known.isWanted() ? null : "no ExtRef, supervising node or application here asks for it";
        }
        List<Intake<S>> unserved = index.intakes().stream()
                .filter(each -> each.inlet.subscriptions().stream().anyMatch(taker -> taker.fault() != null))
                .toList();
        return unserved.stream()
                .filter(each -> each.isAt(heard.destination, heard.appId))
                .findFirst()
                .map(meant -> Intake.differs(idField, id, meant.idText()) + " at this address")
                .orElseGet(() -> "the SCL has no stream of this " + idField
                        + Names.suggestion(id, unserved.stream().map(Intake::idText)));
    }
}
