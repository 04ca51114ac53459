package io.hotbay.scl;

import io.hotbay.spi.setting.ConfigurationException;
import java.util.List;

/** Why a file cannot be loaded at all. It is the cause of the exception that {@link SclLoader} throws. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String reason;
    private final String remedy;

    /** Makes a refusal at {@code line}, which is 0 if the reason has no place. */
    Refusal(int line, String reason, String remedy) {
        super(Problems.printable(reason) + ". " + remedy + ".", null, false, false);
        this.line = line;
        this.reason = Problems.printable(reason);
        this.remedy = remedy;
    }

    /** Returns it as a problem of the kind {@code unreadable}. */
    public Problem problem() {
        List<Problem.Place> places = List.of(new Problem.Place(line, reason));
        return new Problem("unreadable", Problem.Severity.ERROR, "The file cannot be loaded", remedy, 1, places);
    }

    ConfigurationException naming(String file) {
        return new ConfigurationException(
                "Cannot load " + file + (line > 0 ? ", line " + line : "") + ": " + getMessage(), this);
    }
}
