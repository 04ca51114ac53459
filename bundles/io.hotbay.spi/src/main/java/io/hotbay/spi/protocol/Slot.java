package io.hotbay.spi.protocol;

import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A machine's whole world. Once the machine has been replaced, what it sends goes nowhere. For its thread only. */
@ProviderType
public interface Slot {
    /** The only side of most slots, and of a redundant one the side towards the device. */
    int UPPER = 0;

    Place place();

    /** Returns the far end's address, or the name of the line. */
    String peer();

    /** Returns the common name in the far end's certificate, which is empty if that has none; or null without TLS. */
    @Nullable
    String certifiedName();

    SlotState state();

    /** Returns what the earlier slot of a shared place has left; for any other place, nothing. */
    Remains remains();

    /** Returns what a connection or line has received and the machine has not yet consumed. */
    Octets input();

    /** Returns when the newest octets of {@link #input}, or the present frame, reached the device. */
    long receivedNs();

    /** Sends octets on a connection or line, or one frame on Ethernet. They are copied; it never blocks. */
    default void send(byte[] data, int offset, int length) {
        send(UPPER, data, offset, length);
    }

    /** Sends on one side of an {@link Endpoint.Redundant}. */
    void send(int side, byte[] data, int offset, int length);

    /** Returns whether the peer is behind with reading. Produce nothing more until it is not. */
    boolean isCongested();

    /** Returns the source address for frames, its first octet in bits 47 to 40. */
    long macAddress();

    /** Returns the address of the interface on one side of an {@link Endpoint.Redundant}, from side 1 on. */
    long macAddress(int side);

    /** Returns whether what it sends can leave the process, which on an Ethernet without an interface it cannot. */
    boolean isWired();

    /**
     * Returns the feed of this name. The first call opens it; it then fills for as long as the slot lasts.
     *
     * @param triggers the {@link Trigger} bits that add an entry
     * @param capacity how many entries it holds at least
     */
    Feed feed(String name, Ied ied, List<Variable> members, int triggers, int capacity);

    /**
     * Says that this slot keeps a process value up to date. Whenever the slot is left without a machine, the value turns
     * questionable and {@code oldData}, until it is set again.
     */
    void drive(Ied ied, Point value);

    /** Returns this slot's client of an IED. The first call opens it. */
    Client client(Ied ied);

    /** Ends the feed of this name, if there is one, with its entries. The next {@link #feed} opens it anew. */
    void closeFeed(String name);

    /**
     * Returns the state, remains, feeds, clients and counters of the {@link Endpoint.Shared} place of this name. From now on its
     * feeds and clients wake this slot too. All else that is asked of the result is this slot's.
     */
    Slot shared(String placeName);

    /** Returns how many slots its place has, this one among them. */
    int slotCount();

    /**
     * Calls the services of a type that other bundles have registered, until one gives a result. One that throws is
     * counted and passed over. Keep no service beyond the call.
     *
     * @return null if none gave a result
     */
    <S, R> @Nullable R askExtensions(Class<S> type, Function<S, @Nullable R> question);

    /** Returns a counter that the slots of a place share and the console shows, such as {@code dropped.truncated}. */
    Counter counter(String name);

    /** Closes a connection once what was sent has left. Other slots ignore it. */
    void close(String reason);
}
