package io.hotbay.scl;

import java.util.List;

/**
 * One kind of thing that is wrong with a file. All of its text is fit for one line of a terminal or log.
 *
 * @param kind a name for scripts, such as {@code dangling-member}
 * @param summary what is wrong, and what the loader does about it
 * @param count how often it occurs
 * @param places the first thousand of those in the order of the file; there is at least one
 */
public record Problem(String kind, Severity severity, String summary, String remedy, int count, List<Place> places) {
    /** How much it matters. */
    public enum Severity {
        /** A part of the file cannot run. */
        ERROR,
        /** It runs, perhaps not as meant. */
        WARNING
    }

    /**
     * One occurrence.
     *
     * @param line counted from 1, or 0 if it concerns the whole file
     * @param detail what stands there
     */
    public record Place(int line, String detail) {}

    /** Returns the line of its first place. */
    public int line() {
        return places.get(0).line();
    }

    /** Returns its summary, count, first place and remedy as one line. */
    public String message() {
        String times = count == 1 ? "once: " : count + " times, first: ";
        return summary + " (" + times + places.get(0).detail() + "). " + remedy + ".";
    }
}
