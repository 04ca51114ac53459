package io.hotbay.itests.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What Linux says of the hardware and of a process. */
final class Machine {
    private Machine() {}

    static String describe() throws IOException {
        return "%s, %d cores, %.0f GB; Linux %s; Java %s. The load average before the run was %.2f."
                .formatted(
                        field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
                        Runtime.getRuntime().availableProcessors(),
                        megabytes("/proc/meminfo", "MemTotal") / 1024,
                        System.getProperty("os.version"),
                        System.getProperty("java.version"),
                        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }

    static double pssMegabytes(long pid) throws IOException {
        return megabytes("/proc/" + pid + "/smaps_rollup", "Pss");
    }

    /** Returns what all its threads have used, in the kernel too. */
    static double cpuSeconds(long pid) {
        return ProcessHandle.of(pid)
                        .flatMap(process -> process.info().totalCpuDuration())
                        .orElseThrow()
                        .toNanos()
                / 1e9;
    }

    private static double megabytes(String file, String name) throws IOException {
        return Long.parseLong(field(file, name).orElseThrow().replace(" kB", "")) / 1024.0;
    }

    private static Optional<String> field(String file, String name) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts[0].strip().equals(name))
                .map(parts -> parts[1].strip())
                .findFirst();
    }
}
