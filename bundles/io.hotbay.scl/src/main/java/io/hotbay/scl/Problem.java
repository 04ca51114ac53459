package io.hotbay.scl;

/**
 * Something wrong with a file.
 *
 * @param line where it first occurs, or 0 if it has no place
 */
public record Problem(Severity severity, int line, String message) {
    /** How much it matters. */
    public enum Severity {
        /** A part of the file cannot run. */
        ERROR,
        /** It runs, perhaps not as meant. */
        WARNING
    }
}
