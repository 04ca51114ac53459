package io.hotbay.monitor.file;

import java.io.IOException;

/** Says that a capture cannot be read beyond this point. */
final class Damage extends IOException {
    private static final long serialVersionUID = 1L;

    Damage(String what) {
        super(what);
    }
}
