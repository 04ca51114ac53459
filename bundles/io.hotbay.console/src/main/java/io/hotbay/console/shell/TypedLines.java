package io.hotbay.console.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** One user's history, shared by that user's sessions. It is kept in memory only. Any thread may call it. */
final class TypedLines {
    private static final int KEPT = 500;

    private final Deque<String> lines = new ArrayDeque<>();
    private final Predicate<String> isSecretSetting;

    TypedLines(Predicate<String> isSecretSetting) {
        this.isSecretSetting = isSecretSetting;
    }

    synchronized void add(String line) {
        if (!line.isBlank() && !line.equals(lines.peekLast()) && !Redaction.namesSecret(line, isSecretSetting)) {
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
