package io.hotbay.bus;

import io.hotbay.spi.device.Heading;

/** The message that a protocol is reading. It is valid until the next frame. */
public interface Received extends Heading {
    /** Returns its datSet, as {@link Row#printable} writes it. */
    String dataSetText();
}
