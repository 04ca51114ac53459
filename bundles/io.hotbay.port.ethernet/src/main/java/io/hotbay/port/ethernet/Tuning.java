package io.hotbay.port.ethernet;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * How frames are read, and how the thread that carries trips is scheduled.
 *
 * @param priority its priority under SCHED_FIFO, or 0 for the ordinary scheduler
 * @param cpus where it may run; empty for wherever the process may
 */
record Tuning(String backEnd, int priority, Set<Integer> cpus, boolean busyPoll) {
    static final String PID = "io.hotbay.tuning";
    static final String AUTO = "auto";
    static final String PACKET = "packet";
    static final String PCAP = "pcap";
    static final int MOST_CPUS = 1024;
    static final Tuning DEFAULT = new Tuning(AUTO, 0, Set.of(), false);

    private static final Setting<String> BACK_END = Setting.choice(
            "backEnd",
            AUTO,
            List.of(AUTO, PACKET, PCAP),
            "What opens interfaces from now on: Linux's packet sockets, or libpcap");
    private static final Setting<Integer> PRIORITY = Setting.integer(
            "priority", 0, 0, 99, "The real-time priority of the thread that carries trips; 0 for none");
    private static final Setting<Set<Integer>> CPUS = new Setting<>(
            "cpus", "", "The CPUs for the thread that carries trips, as in 3 or 0,2-3; empty for all", Tuning::cpusOf);
    private static final Setting<Boolean> BUSY_POLL =
            Setting.flag("busyPoll", false, "Whether the thread that carries trips spins rather than sleeps");

    static final List<Setting<?>> SETTINGS = List.of(BACK_END, PRIORITY, CPUS, BUSY_POLL);

    /** Reads them, or throws {@link ConfigurationException} if they do not go together. */
    static Tuning of(Settings settings) {
        Tuning tuning =
                new Tuning(settings.get(BACK_END), settings.get(PRIORITY), settings.get(CPUS), settings.get(BUSY_POLL));
        if (tuning.backEnd.equals(PCAP) && tuning.needsPoller()) {
            throw new ConfigurationException(
                    PID + ".priority, cpus and busyPoll do not work with backEnd=pcap; set backEnd=auto");
        }
        if (tuning.busyPoll && tuning.priority > 0 && tuning.cpus.isEmpty()) {
            throw new ConfigurationException(PID + ".busyPoll with a priority leaves nothing of a CPU to others; name"
                    + " one that is set aside for it in " + PID + ".cpus");
        }
        return tuning;
    }

    boolean isScheduled() {
        return priority > 0 || !cpus.isEmpty();
    }

    boolean needsPoller() {
        return isScheduled() || busyPoll;
    }

    private static Set<Integer> cpusOf(String text) {
        Set<Integer> cpus = new TreeSet<>();
        for (String item : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            String[] ends = item.strip().split("-", -1);
            boolean readable = item.strip().matches("\\d{1,4}(-\\d{1,4})?");
            int first = readable ? Integer.parseInt(ends[0]) : 0;
            int last = readable ? Integer.parseInt(ends[ends.length - 1]) : -1;
            if (first > last || last >= MOST_CPUS) {
                throw new IllegalArgumentException("expected CPUs from 0 to " + (MOST_CPUS - 1) + ", as in 3 or 0,2-3");
            }
            IntStream.rangeClosed(first, last).forEach(cpus::add);
        }
        return cpus;
    }
}
