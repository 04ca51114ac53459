package io.hotbay.spi.port;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** An open TCP connection or serial line. Any thread may call it, and no call blocks. */
@ConsumerType
public interface Connection {
    /**
     * Takes what happens on a connection. It is called in order, on the port's thread or one that
     * {@linkplain Connection#readThrough polls}, and does not block.
     */
    @ProviderType
    interface Receiver {
        /** Takes octets; the array is the receiver's to keep. */
        void onData(byte[] data);

        /** Says that {@link Connection#isCongested} has turned false. */
        void onDrained();

        /** Says, once, that the connection has ended, from either side. */
        void onClosed(String reason);
    }

    /** Returns the far end's address, or the name of the line. */
    String peer();

    /** Returns the common name in the certificate that the far end has proved to be its own, or null without TLS. */
    default @Nullable String certifiedName() {
        return null;
    }

    /**
     * Leaves the reading to the thread that works on the input, and returns what that thread must poll; or null if the
     * port goes on reading. Call it only while the connection is being accepted. While nobody polls, the port reads
     * after all, so input is never taken for much younger than it is.
     *
     * @param thread names that thread; connections with the same name get the same poller
     */
    default @Nullable Poller readThrough(String thread) {
        return null;
    }

    /** Queues a copy of the octets for sending. */
    void send(byte[] data, int offset, int length);

    /** Returns whether more output is waiting than the port likes to hold. */
    boolean isCongested();

    /** Stops or resumes reading, so that a fast peer cannot fill the device's memory. */
    void setReading(boolean reading);

    /** Returns why it carries nothing at present, such as an unplugged line that is being reopened; or null. */
    default @Nullable String fault() {
        return null;
    }

    /** Closes it once queued output has left, or after a bounded wait. */
    void close();
}
