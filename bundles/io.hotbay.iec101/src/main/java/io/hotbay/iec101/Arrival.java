package io.hotbay.iec101;

/** When the first and the last bit of a frame reached the device, in monotonic time. */
record Arrival(long startNs, long endNs) {}
