package io.hotbay.core.storage;

import java.io.IOException;

/** A name would have left its {@link Folder}, or passed through a symbolic link. */
public final class EscapeException extends IOException {
    private static final long serialVersionUID = 1L;

    EscapeException(String name) {
        super(name + " leads out of its folder or through a symbolic link");
    }
}
