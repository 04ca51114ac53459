package io.hotbay.host.manage;

/** A login or a request that is not allowed. It is in the audit log already, and its message may be shown. */
public final class DeniedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DeniedException(String message) {
        super(message);
    }
}
