package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.SlotState;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The benchmark's row {@code discard}: 64 sources fill a gigabit with the shortest frames, and LAN B is 1000 frames
 * late. The tables have their default sizes. It stands in the bundle's package because they are private to it.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class DiscardSpeed {
    private static final long FIRST_SOURCE = 0x02005e000000L;
    private static final int SOURCE_BITS = 6;
    private static final int SKEW = 1000;
    private static final long GAP_NS = 720;

    @Param({"timed", "window"})
    public String algorithm;

    private Discard discard;
    private long frame = SKEW;
    private long discarded;

    @Setup
    public void create() {
        discard = algorithm.equals("timed")
                ? new DuplicateTable(new SlotState(), DuplicateTable.MOST_BITS, 400_000_000, new Counter())
                : new WindowDiscard(new SlotState(), 64);
    }

    @Benchmark
    @OperationsPerInvocation(2)
    public void bothLans() {
        frame++;
        note(frame);
        note(frame - SKEW);
    }

    private void note(long number) {
        long source = FIRST_SOURCE + (number & ((1 << SOURCE_BITS) - 1));
        if (discard.note(source, (int) (number >> SOURCE_BITS) & 0xffff, (int) number, 0, frame * GAP_NS) != 0) {
            discarded++;
        }
    }

    @TearDown
    public void check() {
        if (discarded < 0.99 * frame || discarded > frame) {
            throw new IllegalStateException(discarded + " copies of " + frame + " frames were discarded");
        }
    }
}
