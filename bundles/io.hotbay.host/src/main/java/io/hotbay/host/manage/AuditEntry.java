package io.hotbay.host.manage;

import java.time.Instant;
import java.util.Locale;

/**
 * One line of the audit log. Its texts hold no control characters.
 *
 * @param number counts up through all of the log's files
 * @param time by the host's clock, which no peer can set
 * @param route such as {@code ssh}, {@code web}, {@code console} or {@code deploy}
 * @param from an IP address, or {@code local}
 */
public record AuditEntry(
        long number, Instant time, String user, String route, String from, Kind kind, Outcome outcome, String details) {

    /** What it is about. */
    public enum Kind {
        LOGIN,
        LOGOUT,
        /** A console's command, or a request to one of Felix's pages. */
        COMMAND,
        OPERATE,
        VALUE,
        SETTING,
        UPLOAD,
        SWAP,
        USER;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How it went. */
    public enum Outcome {
        /** Allowed, and recorded before it ran. */
        STARTED,
        DONE,
        FAILED,
        DENIED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
