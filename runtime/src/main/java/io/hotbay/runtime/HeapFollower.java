package io.hotbay.runtime;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Keeps ZGC's {@code SoftMaxHeapSize} at the {@link HeapLimit}, on a thread of its own, if bin/hotbay asks for that. */
final class HeapFollower {
    private static final long LOOK_EVERY_MS = 500;

    /** A heap below this fits the limit that bin/hotbay sets, so a small device starts without loading JMX. */
    private static final long SMALL_HEAP = 80 * HeapLimit.MEGABYTE;

    private volatile boolean inService;

    void start() {
        if (Boolean.getBoolean("hotbay.followHeap")) {
            Thread thread = new Thread(this::run, "hotbay-heap");
            thread.setDaemon(true);
            thread.start();
        }
    }

    void onReady() {
        inService = true;
    }

    private void run() {
        Runtime runtime = Runtime.getRuntime();
        try {
            while (!inService && runtime.totalMemory() - runtime.freeMemory() < SMALL_HEAP) {
                Thread.sleep(LOOK_EVERY_MS);
            }
            follow(new HeapLimit(runtime.maxMemory()));
        } catch (InterruptedException | RuntimeException | LinkageError e) {
            LoggerFactory.getLogger(HeapFollower.class).warn("The heap's soft limit stays as it is: {}", e.toString());
        }
    }

    private void follow(HeapLimit limit) throws InterruptedException {
        HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        // The others count the pauses, of which a cycle has several.
        List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(each -> each.getName().endsWith("Cycles"))
                .toList();
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(each -> each.getType() == MemoryType.HEAP)
                .toList();
        long seen = 0;
        long seenNs = System.nanoTime();
        boolean seenInService = false;
        while (true) {
            boolean serves = inService;
            long count = cyclesOf(collectors);
            if (count > seen) {
                long nowNs = System.nanoTime();
                long used = leftIn(pools);
                long next = seenInService
                        ? limit.inService(used, (nowNs - seenNs) / 1e9 / (count - seen))
                        : limit.whileStarting(used);
                options.setVMOption("SoftMaxHeapSize", Long.toString(next));
                seen = count;
                seenNs = nowNs;
                seenInService = serves;
            }
            Thread.sleep(LOOK_EVERY_MS);
        }
    }

    private static long cyclesOf(List<GarbageCollectorMXBean> collectors) {
        long count = 0;
        for (int i = 0; i < collectors.size(); i++) {
            count += collectors.get(i).getCollectionCount();
        }
        return count;
    }

    /** Returns the octets that were in use when the last collection ended. */
    private static long leftIn(List<MemoryPoolMXBean> pools) {
        long used = 0;
        for (MemoryPoolMXBean pool : pools) {
            MemoryUsage usage = pool.getCollectionUsage();
            used += usage == null ? 0 : usage.getUsed();
        }
        return used;
    }
}
