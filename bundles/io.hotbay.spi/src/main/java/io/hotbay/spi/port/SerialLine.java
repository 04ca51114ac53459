package io.hotbay.spi.port;

/** A serial device and its settings. */
public record SerialLine(String device, int baud, int dataBits, Parity parity, int stopBits, boolean rs485) {
    /** The parity bit. */
    public enum Parity {
        NONE,
        EVEN,
        ODD
    }
}
