package io.hotbay.sv;

import io.hotbay.bus.Drop;
import io.hotbay.bus.Intake;
import io.hotbay.bus.Row;
import io.hotbay.spi.protocol.SlotState;
import io.hotbay.sv.wire.Message;
import org.jspecify.annotations.Nullable;

/**
 * What a subscriber's slot remembers of the last sample on each {@link Intake#track}. Each field is one array over all
 * of them. For the slot's thread only.
 */
final class Ledger {
    private static final double NS_PER_SECOND = 1e9;
    /** A stream that counts too far shows it once a second, and is not believed in between. */
    private static final long DISTRUST_NS = 1_500_000_000L;

    private final long[] counts;
    private final long[] synchs;
    private final long[] receivedNs;
    /** Zero while there is no sample to compare with. */
    private final long[] expiresNs;

    private final long[] distrustedUntilNs;
    private final long[] missing;

    Ledger(SlotState state, int tracks) {
        counts = state.longs("smpCnt", tracks);
        synchs = state.longs("smpSynch", tracks);
        receivedNs = state.longs("receivedNs", tracks);
        expiresNs = state.longs("expiresNs", tracks);
        distrustedUntilNs = state.longs("distrustedUntilNs", tracks);
        missing = state.longs("missing", tracks);
    }

    /** Returns whether {@code count} is up to half a round after {@code before}. */
    static boolean follows(long count, long before, int wrap) {
        int step = Math.floorMod(count - before, wrap);
        return step > 0 && step <= wrap / 2;
    }

    /** Returns why a frame of these samples is no news, or null. Once a stream has expired, it may go on from anywhere. */
    @Nullable
    Drop faultOfOrder(int track, int firstCount, int lastCount, int wrap, long arrivedNs) {
        if (arrivedNs >= expiresNs[track] || follows(firstCount, counts[track], wrap)) {
            return null;
        }
        return lastCount == counts[track] ? Drop.DUPLICATE : Drop.OUT_OF_ORDER;
    }

    /** Takes a sample, and returns how many are missing before it. Whole rounds of smpCnt are told by the time. */
    long record(int track, Message sample, long arrivedNs) {
        long missed = 0;
        if (expiresNs[track] != 0) {
            int wrap = sample.wrap();
            missed = Math.floorMod(sample.count - counts[track] - 1, wrap);
            long elapsed = (long) ((double) (arrivedNs - receivedNs[track]) / NS_PER_SECOND * sample.rate());
            missed += Math.max(0, elapsed - missed + wrap / 4) / wrap * wrap;
        }
        missing[track] += missed;
        counts[track] = sample.count;
        synchs[track] = sample.synch;
        receivedNs[track] = arrivedNs;
        expiresNs[track] = sample.validUntilNs;
        return missed;
    }

    /** Forgets the last sample: a publisher that has been reconfigured may count from anywhere. */
    void forget(int track) {
        expiresNs[track] = 0;
    }

    /** Returns whether a stream's counts fit its rate, and have for long enough. */
    boolean countsFit(int track, int count, int wrap, long arrivedNs) {
        if (count >= wrap) {
            distrustedUntilNs[track] = arrivedNs + DISTRUST_NS;
        }
        return arrivedNs >= distrustedUntilNs[track];
    }

    /** Adds the last sample of a track to a row; -1 stands for none. */
    void describe(int track, Row row) {
        if (track >= 0) {
            row.put("smpCnt", counts[track]).put("smpSynch", synchs[track]).put("missing", missing[track]);
        }
    }
}
