package io.hotbay.monitor.file;

/**
 * A captured frame. It starts at index 0 of an array that its source may reuse for the next.
 *
 * @param length what was captured, which a snapshot length makes less than {@code wireLength}
 */
@SuppressWarnings("ArrayRecordComponent") // A view; nobody compares or keeps it.
public record Frame(LinkType link, long epochNs, byte[] data, int length, int wireLength) {
    /** Returns an Ethernet frame that fills its array. */
    public static Frame ethernet(long epochNs, byte[] data) {
        return new Frame(LinkType.ETHERNET, epochNs, data, data.length, data.length);
    }
}
