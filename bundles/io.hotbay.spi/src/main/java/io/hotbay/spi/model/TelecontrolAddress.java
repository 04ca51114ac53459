package io.hotbay.spi.model;

import java.util.Map;

/**
 * An IEC 61850-80-1 address, which a DAI holds in a Private element. Nothing of it has been checked.
 *
 * @param reference of the attribute, such as {@code Q1CTRL/XCBR1.Pos.stVal}
 * @param line where it stands in the file
 * @param attributes as the file has them: {@code casdu}, {@code ioa}, {@code ti} and others
 */
public record TelecontrolAddress(String reference, int line, Map<String, String> attributes) {
    public TelecontrolAddress {
        attributes = Map.copyOf(attributes);
    }
}
