package io.hotbay.host.device;

import io.hotbay.core.lane.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Finds out whether lanes run, by giving each a job. Any thread may call it, and none waits for a lane's job. */
final class Pulse {
    /** These wait for disks and swaps. A restart cures neither, and would take the protection away. */
    private static final Set<String> MAY_WAIT = Set.of("storage", "files", "housekeeping");

    private final Set<String> unanswered = ConcurrentHashMap.newKeySet();

    /** Returns the threads of those lanes that have not yet run the job of an earlier call. */
    List<String> stalled(Map<String, Lane> lanes) {
        List<String> threads = new ArrayList<>();
        new TreeMap<>(lanes).forEach((name, lane) -> {
            if (MAY_WAIT.contains(name)) {
                return;
            }
            if (unanswered.add(name)) {
                lane.execute(() -> unanswered.remove(name));
            } else {
                threads.add("hotbay-" + name);
            }
        });
        return threads;
    }
}
