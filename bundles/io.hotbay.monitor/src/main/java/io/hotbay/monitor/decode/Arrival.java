package io.hotbay.monitor.decode;

/** What the link layer says of the frame that is being decoded. It is reused for each. */
final class Arrival {
    String source = "";

    /** Empty where the capture does not hold it. */
    String destination = "";

    /** That of the innermost tag, or 0. */
    int vlan;

    /** Whether it is PRP's or HSR's second copy, which is counted and changes no table. */
    boolean copy;
}
