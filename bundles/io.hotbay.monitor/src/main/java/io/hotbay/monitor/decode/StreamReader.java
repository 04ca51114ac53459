package io.hotbay.monitor.decode;

/** Reads one direction of a TCP connection. It notes what is malformed itself, and finds the next message. */
interface StreamReader {
    /** Takes the next octets, which are valid during the call only. */
    void read(Span octets);

    /** Says that octets are missing before the next. */
    default void onGap() {}

    /** Returns how much memory it holds. */
    default int held() {
        return 0;
    }
}
