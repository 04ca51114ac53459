package io.hotbay.redundancy;

import com.sun.management.ThreadMXBean;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.SlotState;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prints the table of docs/redundancy.md: how many duplicates each algorithm lets through, by rate and skew. One source
 * sends frames that all differ, at a steady rate, and LAN B is late. The time is simulated, so every machine gives the same figures.
 */
public final class DiscardComparison {
    private static final long MS = 1_000_000;
    private static final long DURATION_NS = 10_240 * MS;
    private static final long SOURCE = 0x02005e000001L;
    private static final List<Integer> RATES = List.of(100, 4000, 14_400, 138_889, 1_388_889);
    private static final List<Long> SKEWS_NS = List.of(MS / 100, MS, 10 * MS, 20 * MS, 100 * MS, 390 * MS);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    record Result(long frames, long lost, long doubled, long allocated) {
        double doubledPercent() {
            return 100.0 * doubled / frames;
        }
    }

    private DiscardComparison() {}

    static Result measure(Discard discard, int rate, long skewNs) {
        long gapNs = 1000 * MS / rate;
        int frames = (int) (DURATION_NS / gapNs);
        byte[] deliveries = new byte[frames];
        // Not a multiple of any gap, so that the ageing does not always fall on a frame.
        long startNs = MS + 137;
        // Loads what the loop needs, so that only the frames' own allocation is counted.
        discard.note(SOURCE + 1, 0, 0, 0, startNs);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        for (int onA = 0, onB = 0; onB < frames; ) {
            boolean isA = onA < frames && onA * gapNs <= onB * gapNs + skewNs;
            int frame = isA ? onA++ : onB++;
            long nowNs = startNs + frame * gapNs + (isA ? 0 : skewNs);
            if (discard.note(SOURCE, frame & 0xffff, frame, 0, nowNs) == 0) {
                deliveries[frame]++;
            }
        }
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        return new Result(frames, count(deliveries, 0), count(deliveries, 2), allocated);
    }

    private static long count(byte[] deliveries, int times) {
        return IntStream.range(0, deliveries.length)
                .filter(frame -> deliveries[frame] == times)
                .count();
    }

    public static void main(String[] arguments) {
        Map<String, Supplier<Discard>> algorithms = new LinkedHashMap<>();
        algorithms.put(
                "timed", () -> new DuplicateTable(new SlotState(), DuplicateTable.MOST_BITS, 400 * MS, new Counter()));
        algorithms.put("window", () -> new WindowDiscard(new SlotState(), 64));
        System.out.println(SKEWS_NS.stream()
                .map(skew -> BigDecimal.valueOf(skew, 6).stripTrailingZeros().toPlainString() + " ms")
                .collect(Collectors.joining(" | ", "| Algorithm | Frames/s | ", " |")));
        System.out.println("| --- ".repeat(2 + SKEWS_NS.size()) + '|');
        List<Result> all = new ArrayList<>();
        algorithms.forEach((name, algorithm) -> RATES.forEach(rate -> {
            List<Result> row = SKEWS_NS.stream()
                    .map(skew -> measure(algorithm.get(), rate, skew))
                    .toList();
            all.addAll(row);
            System.out.println(row.stream()
                    .map(DiscardComparison::cell)
                    .collect(Collectors.joining(
                            " | ", String.format(Locale.ROOT, "| `%s` | %,d | ", name, rate), " |")));
        }));
        System.out.printf(
                Locale.ROOT,
                "%n%,d frames, %,d lost, %,d octets allocated%n",
                all.stream().mapToLong(Result::frames).sum(),
                all.stream().mapToLong(Result::lost).sum(),
                all.stream().mapToLong(Result::allocated).sum());
    }

    private static String cell(Result result) {
        String doubled = result.doubled == 0
                ? "0"
                : String.format(Locale.ROOT, result.doubledPercent() < 0.1 ? "%.3f" : "%.1f", result.doubledPercent());
        return result.lost == 0
                ? doubled
                : doubled + String.format(Locale.ROOT, " (%.1f lost)", 100.0 * result.lost / result.frames);
    }
}
