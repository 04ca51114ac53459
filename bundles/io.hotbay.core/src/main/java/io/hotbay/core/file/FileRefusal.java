package io.hotbay.core.file;

import io.hotbay.spi.device.FileError;
import java.io.IOException;

/** A request that the file service will not serve. */
final class FileRefusal extends IOException {
    private static final long serialVersionUID = 1L;

    final FileError error;

    FileRefusal(FileError error, String message) {
        super(message);
        this.error = error;
    }
}
