package io.hotbay.spi.protocol;

import io.hotbay.spi.device.Station;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A protocol's slots on a scratch station, a manual clock and dummy ports. Nothing here reaches a live application, a
 * wire or storage. Every call does all the work that it causes before it returns, and throws what a machine threw.
 *
 * <p>The scratch station has the IEDs {@code A} and {@code B}, whose commands are simulated. Each has a device
 * {@code LD} with {@code GGIO1.Ind1} (SPS), {@code GGIO1.AnIn1} (MV), {@code GGIO1.SPCSO1} (SPC, direct) and
 * {@code CSWI1.Pos} (DPC, select with enhanced security), and the data set {@code LLN0$Events} of {@code Ind1},
 * {@code Pos} and {@code AnIn1}. Each publishes that as {@code LLN0$GO$Events} and subscribes to the other's.
 * {@code A} also sends {@code AnIn1} to {@code B} as {@code LLN0$MS$Samples}, at 80 samples a period.
 * {@code A} also reports it through {@code LLN0$BR$Buffered01} and {@code LLN0$RP$Unbuffered01}.
 */
@ProviderType
public interface Rehearsal {
    /** The far end of a connection, line or Ethernet. */
    @ProviderType
    interface Peer {
        /** Delivers octets, or one frame, to the device. */
        void send(byte[] data);

        /** Returns and forgets what the device has sent: one array for each frame or {@link Slot#send}. */
        List<byte[]> take();

        /** Stops or resumes reading, as {@link Slot#isCongested} shows it. */
        void setCongested(boolean congested);

        /** Returns whether the device has closed the connection. */
        boolean isClosed();

        /** Ends the connection. */
        void close();
    }

    Station station();

    /** Plans the protocol with these settings, by key, and opens its places. */
    void start(Map<String, String> settings);

    /** Connects to the listener on this TCP port. */
    Peer connect(int port);

    /** Returns the far end of the serial line on this device. */
    Peer line(String device);

    /** Returns the wire behind an interface of an {@link Endpoint.Redundant}. */
    Peer wire(String interfaceName);

    /** Returns another node on the device's Ethernet: a neighbour of GOOSE, and the upper side of a redundant slot. */
    Peer ethernet();

    /** Sets an attribute as the console's {@code ied:set} would. */
    void set(String reference, String value);

    /** Moves the clock on, stopping at each deadline on the way. */
    void advance(Duration time);

    /** Plans again and hands every slot to a new machine. */
    void handOver();
}
