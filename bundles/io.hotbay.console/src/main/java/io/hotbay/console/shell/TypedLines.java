package io.hotbay.console.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** One user's history, shared by that user's sessions. It is kept in memory only. Any thread may call it. */
final class TypedLines {
    private static final int KEPT = 500;

    private final Deque<String> lines = new ArrayDeque<>();

    synchronized void add(String line) {
        if (!line.isBlank() && !line.equals(lines.peekLast()) && !Redaction.namesSecret(line)) {
            lines.addLast(line);
        }
        if (lines.size() > KEPT) {
            lines.removeFirst();
        }
    }

    synchronized List<String> lines() {
        return List.copyOf(lines);
    }
}
