package io.hotbay.spi.port;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** The service that opens network interfaces for raw frames. Any thread may call it. */
@ConsumerType
public interface EthernetPort {
    /**
     * Takes the frames that arrive, in order, and does not block. One thread calls it at a time: the link's own, or the
     * one that uses its {@link Poller}.
     */
    @ProviderType
    interface Receiver {
        /** Takes a frame with its VLAN tag and without the check sequence. The array is valid during the call only. */
        void onFrame(byte[] frame, int length);
    }

    /** An open interface. It survives the interface going down and coming up. */
    @ConsumerType
    interface Link {
        /** Returns the interface's address, its first octet in bits 47 to 40. */
        long macAddress();

        /** Sends a frame without waiting, and returns whether the interface took it. One thread calls it at a time. */
        boolean send(byte[] frame, int offset, int length);

        /** Returns how many received frames the kernel has dropped. */
        long kernelDrops();

        /** Returns a word for the means by which it was opened, or nothing if there is no choice. */
        default String backEnd() {
            return "";
        }

        /** Returns the way to receive on the caller's thread, if it has one. Frames arrive whether or not it is used. */
        default @Nullable Poller poller() {
            return null;
        }

        /** Closes it, within a bounded time. */
        void close();
    }

    /** What was changed on an interface so that it can serve a redundant node. */
    @ConsumerType
    interface Reservation {
        /** Returns the longest payload that can be sent, with a tag or trailer, within the MTU that the user chose. */
        int payloadLimit();

        /** Undoes the changes. */
        void close();
    }

    /**
     * Makes room on an interface for the tag or trailer of IEC 62439-3, as far as that is allowed.
     *
     * @param exclusive whether the host's own stack must neither hear nor speak there
     * @throws ConfigurationException that names the cause and the remedy
     */
    Reservation reserve(String interfaceName, boolean exclusive);

    /**
     * Opens a TAP device, and creates it unless it exists. What the host sends on it is received, and what the link
     * sends reaches the host.
     *
     * @param mtu the most that its MTU may be
     * @throws ConfigurationException that names the cause and the remedy
     */
    Link openTap(String name, long macAddress, int mtu, Receiver receiver);

    /**
     * Opens an interface for every frame that arrives on it, multicast included; what this link sends is not received.
     *
     * @throws ConfigurationException that names the cause and the remedy
     */
    Link open(String interfaceName, Receiver receiver);
}
