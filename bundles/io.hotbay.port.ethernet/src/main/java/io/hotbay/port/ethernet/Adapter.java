package io.hotbay.port.ethernet;

/**
 * An Ethernet interface.
 *
 * @param mac the source address for frames, its first octet in bits 47 to 40
 * @param echoes whether what is sent on it comes back as if from outside, as on the loopback interface
 * @param relays whether IP frames are passed on from it, and so need their {@link Offloads} done
 */
record Adapter(String name, long mac, boolean echoes, boolean relays) {
    Adapter(String name, long mac, boolean echoes) {
        this(name, mac, echoes, false);
    }

    Adapter relaying() {
        return new Adapter(name, mac, echoes, true);
    }

    /**
     * Returns the kernel filter that keeps this link's own frames from waking its reader. A bare "inbound" would lose
     * the first frame, which libpcap filters itself, without knowing its direction.
     */
    String filter() {
        String others = "not ether src " + "%012x".formatted(mac).replaceAll("..(?!$)", "$0:");
        return echoes ? others : others + " or inbound";
    }
}
