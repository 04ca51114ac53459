package io.hotbay.redundancy;

/** What is behind one side of a node. */
enum Role {
    /** The device's own Ethernet, with GOOSE and Sampled Values. */
    DEVICE,
    /** The host's own stack. */
    TAP,
    /** A RedBox's interlink to singly attached devices. */
    PLAIN,
    /** One of the LANs of a PRP node. */
    LAN,
    /** A neighbour in an HSR ring. */
    RING,
    /** A RedBox's interlink to one LAN of a PRP network. */
    COUPLED;

    /** Returns whether frames there have neither tag nor trailer, and so come and go once. */
    boolean isLocal() {
        return this == DEVICE || this == TAP || this == PLAIN;
    }
}
