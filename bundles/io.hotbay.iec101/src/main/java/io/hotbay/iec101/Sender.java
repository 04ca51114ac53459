package io.hotbay.iec101;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.Trace;

/** Puts frames on the line, and notes them. For the slot's thread only. */
record Sender(Slot slot, Trace trace) {
    void send(byte[] frame) {
        slot.send(frame, 0, frame.length);
        slot.counter("sent.frames").increment();
        trace.add(Trace.Direction.OUT, frame, frame[0] != Frame.VARIABLE_START);
    }
}
