package io.hotbay.monitor.decode;

/** Says what is wrong with a frame. It has no stack trace, since a flood of them is to be expected. */
final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    final String reason;

    Malformed(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }
}
