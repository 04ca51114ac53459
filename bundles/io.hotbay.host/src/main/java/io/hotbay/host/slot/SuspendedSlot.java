package io.hotbay.host.slot;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.SlotState;

/** The state and unconsumed input of a slot that has no machine. They are the slot's own, not copies. */
public record SuspendedSlot(String place, SlotState state, Octets input) {}
