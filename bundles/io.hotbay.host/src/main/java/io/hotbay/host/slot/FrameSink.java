package io.hotbay.host.slot;

/** Takes frames on the process lane. The array is valid during the call only. */
@FunctionalInterface
public interface FrameSink {
    void accept(byte[] frame, int offset, int length, long receivedNs);
}
