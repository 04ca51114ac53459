package io.hotbay.redundancy;

/** How an HSR node forwards (IEC 62439-3, clause 5). */
enum Mode {
    /** Tagged frames go on round the ring, but for those that are for this node alone. */
    H,
    /** Nothing passes from one ring port to the other. */
    N,
    /** Frames pass and are sent without a tag, and duplicates pass too. */
    T,
    /** As H, and frames without a tag pass as through a bridge. */
    M,
    /** As H, and frames for this node go on too. */
    U
}
