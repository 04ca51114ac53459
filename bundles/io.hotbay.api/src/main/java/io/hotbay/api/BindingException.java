package io.hotbay.api;

/** A handle was asked for that the model does not have. The message names the nearest match. Any thread may use it. */
public final class BindingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BindingException(String message) {
        super(message);
    }
}
