package io.hotbay.scl;

import io.hotbay.spi.setting.ConfigurationException;

/** Why a file cannot be loaded at all, until {@link SclLoader} adds the file's name. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    /** Makes a refusal at {@code line}, which is 0 if the cause has no place. */
    Refusal(int line, String cause, String remedy) {
        super(Problems.printable(cause) + ". " + remedy + ".", null, false, false);
        this.line = line;
    }

    ConfigurationException naming(String file) {
        return new ConfigurationException(
                "Cannot load " + file + (line > 0 ? ", line " + line : "") + ": " + getMessage());
    }
}
