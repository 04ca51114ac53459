package io.hotbay.core.control;

import io.hotbay.spi.device.Notice;

/** Whoever gives a command. Compared by identity. */
public interface Requester {
    /** Returns its address or name, for the log. */
    String peer();

    /** Takes a result, on the process lane. */
    void tell(Notice notice);
}
