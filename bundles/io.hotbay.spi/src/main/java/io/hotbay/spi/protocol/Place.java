package io.hotbay.spi.protocol;

/**
 * Somewhere that a protocol runs.
 *
 * @param name unique within the protocol, and shown to the user: an IED, a control block, a line
 * @param fingerprint text that changes whenever the slots' state would no longer make sense; often empty
 */
public record Place(String name, Endpoint endpoint, String fingerprint) {
    public Place(String name, Endpoint endpoint) {
        this(name, endpoint, "");
    }
}
