package io.hotbay.core.control;

import io.hotbay.api.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last commands of one control, by the commits between which each was carried out, so that a change can be told to
 * be a command's effect however late it is read. The process lane writes; any thread may read.
 */
final class Operations {
    private static final int KEPT = 16;

    private record Span(Origin.Category category, long afterCommit, long lastCommit) {}

    /** The newest first. */
    private volatile List<Span> spans = List.of();

    void begin(Origin.Category category, long commit) {
        replace(new Span(category, commit, Long.MAX_VALUE), 0);
    }

    /** Ends the command that began last. */
    void end(long commit) {
        Span running = spans.get(0);
        replace(new Span(running.category, running.afterCommit, commit), 1);
    }

    private void replace(Span newest, int skipped) {
        List<Span> next = new ArrayList<>(spans.subList(skipped, Math.min(spans.size(), KEPT - 1 + skipped)));
        next.add(0, newest);
        spans = next;
    }

    Origin.@Nullable Category at(long commit) {
        for (Span span : spans) {
            if (commit > span.afterCommit && commit <= span.lastCommit) {
                return span.category;
            }
        }
        return null;
    }
}
