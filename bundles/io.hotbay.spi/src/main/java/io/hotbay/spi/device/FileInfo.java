package io.hotbay.spi.device;

/**
 * A file of an IED.
 *
 * @param name its path in the IED's file folder, such as {@code COMTRADE/fault1.cfg}
 * @param size in octets
 * @param modifiedMs when it was last written, in milliseconds since 1970
 */
public record FileInfo(String name, long size, long modifiedMs) {}
