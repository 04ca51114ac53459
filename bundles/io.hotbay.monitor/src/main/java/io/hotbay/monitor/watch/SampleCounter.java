package io.hotbay.monitor.watch;

/** Follows smpCnt, whose wrap no frame states. */
final class SampleCounter {
    /** The rates of 9-2LE and IEC 61869-9 at 50 and 60 Hz, and the limit of the field. */
    private static final int[] USUAL_WRAPS = {4000, 4800, 5760, 12_000, 12_800, 14_400, 15_360, 65_536};

    /** How far back a sample may lie and be a late one, rather than a new start. */
    private static final int STRAGGLE = 32;

    private int last = -1;
    private int highest;
    private int wrappedAfter = -1;

    /** Takes a count, and returns how many samples are missing before it; or -1 if it is late or repeated. */
    int advance(int count) {
        int straggle = Math.min(STRAGGLE, highest / 4);
        boolean late = (count <= last && last - count <= straggle && (count > 0 || last == 0))
                || (wrappedAfter >= 0 && count > last && count <= highest && last + wrap() - count <= straggle);
        if (late) {
            return -1;
        }
        int missing = last < 0 ? 0 : count - last - 1;
        if (count < last) {
            // Two wraps in a row at one count outweigh a stray higher count, or an earlier rate.
            highest = last == wrappedAfter ? last : highest;
            wrappedAfter = last;
            missing += wrap();
        }
        last = count;
        highest = Math.max(highest, count);
        return Math.max(missing, 0);
    }

    /** Returns one more than the highest count, or the usual wrap that lies just above it. */
    private int wrap() {
        for (int usual : USUAL_WRAPS) {
            if (highest < usual && usual - highest <= STRAGGLE) {
                return usual;
            }
        }
        return highest + 1;
    }

    int last() {
        return last;
    }
}
