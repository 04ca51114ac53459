package io.hotbay.api;

import java.util.Arrays;
import java.util.Optional;

/**
 * Who gave a command (Originator of IEC 61850-7-2). Immutable, so any thread may use it.
 *
 * @param category the level that it came from
 * @param identity the octets of {@code orIdent}, one character each
 */
public record Origin(Category category, String identity) {
    /** The values of {@code orCat}. Immutable, so any thread may use it. */
    public enum Category {
        NOT_SUPPORTED(0),
        BAY_CONTROL(1),
        STATION_CONTROL(2),
        REMOTE_CONTROL(3),
        AUTOMATIC_BAY(4),
        AUTOMATIC_STATION(5),
        AUTOMATIC_REMOTE(6),
        MAINTENANCE(7),
        PROCESS(8);

        private final int code;

        Category(int code) {
            this.code = code;
        }

        /** Returns the category of a code, if the standard has it. */
        public static Optional<Category> of(long code) {
            return Arrays.stream(values()).filter(each -> each.code == code).findFirst();
        }

        public int code() {
            return code;
        }
    }
}
