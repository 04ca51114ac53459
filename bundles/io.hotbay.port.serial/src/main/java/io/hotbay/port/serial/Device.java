package io.hotbay.port.serial;

/** One opening of a serial device. One thread reads while another writes. */
interface Device {
    /** How long a read waits for its first octet. */
    int READ_TIMEOUT_MS = 100;

    /** Returns as soon as there are octets, with their number; 0 after the time-out, and less if the device is gone. */
    int read(byte[] buffer);

    /** Returns once the octets have left, or false if they cannot. */
    boolean write(byte[] data);

    /** Closes it, which may hang on a device that has been unplugged. */
    void close();
}
