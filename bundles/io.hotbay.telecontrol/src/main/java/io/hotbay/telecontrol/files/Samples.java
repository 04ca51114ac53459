package io.hotbay.telecontrol.files;

import io.hotbay.spi.model.UtcTime;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Interval;
import io.hotbay.telecontrol.asdu.LittleEndian;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.points.Row;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Recorded analogue values, as a slot keeps each and as the sections of their file have them (IEC 60870-5-101, figure 108).
 *
 * <pre>
 * kept:     | record identifier: 2 | seconds between values: 4 | time stamp: 8 | value: 2 or 5 |
 * section:  | CP56Time2a of the first value | interval: 2 | record identifier: 2 | count: 2 | values ... |
 * </pre>
 */
final class Samples {
    private static final int SECONDS = 2;
    private static final int TIMESTAMP = 6;
    private static final int VALUE = 14;
    private static final int SECTION_HEADER_SIZE = 13;

    private final List<List<byte[]>> runs = new ArrayList<>();

    /** Sorts as many of the oldest values as one file has sections for into runs without a gap. */
    Samples(Collection<byte[]> kept) {
        Map<Integer, List<byte[]>> open = new HashMap<>();
        for (byte[] sample : kept) {
            List<byte[]> run = open.get(identifierOf(sample));
            if (run == null || !follows(sample, run.get(run.size() - 1))) {
                if (runs.size() == Download.MAX_SECTIONS) {
                    break;
                }
                run = new ArrayList<>();
                runs.add(run);
                open.put(identifierOf(sample), run);
            }
            run.add(sample);
        }
    }

    static byte[] of(Row row, long elements, long timestamp) {
        int size = row.type().element() == Element.COUNTER ? Element.COUNTER.size() : Short.BYTES;
        byte[] sample = new byte[VALUE + size];
        LittleEndian.put(sample, 0, Short.BYTES, row.recordIdentifier());
        LittleEndian.put(sample, SECONDS, Integer.BYTES, row.sending().recordSeconds());
        LittleEndian.put(sample, TIMESTAMP, Long.BYTES, timestamp);
        LittleEndian.put(sample, VALUE, size, elements);
        return sample;
    }

    static int identifierOf(byte[] sample) {
        return (int) LittleEndian.get(sample, 0, Short.BYTES);
    }

    private static int secondsOf(byte[] sample) {
        return (int) LittleEndian.get(sample, SECONDS, Integer.BYTES);
    }

    private static long timestampOf(byte[] sample) {
        return LittleEndian.get(sample, TIMESTAMP, Long.BYTES);
    }

    private static boolean follows(byte[] sample, byte[] before) {
        long apartNs = UtcTime.epochNs(timestampOf(sample)) - UtcTime.epochNs(timestampOf(before));
        return secondsOf(sample) == secondsOf(before) && apartNs == TimeUnit.SECONDS.toNanos(secondsOf(sample));
    }

    /** Returns how many values the sections hold. */
    int count() {
        return runs.stream().mapToInt(List::size).sum();
    }

    List<byte[]> sections(ZoneId zone) {
        return runs.stream().map(run -> sectionOf(run, zone)).toList();
    }

    private static byte[] sectionOf(List<byte[]> run, ZoneId zone) {
        byte[] first = run.get(0);
        int size = first.length - VALUE;
        byte[] section = new byte[SECTION_HEADER_SIZE + run.size() * size];
        int end = LittleEndian.put(section, 0, TimeTag.CP56.size(), TimeTag.encode(timestampOf(first), zone));
        end = LittleEndian.put(section, end, Short.BYTES, Interval.of(secondsOf(first)));
        end = LittleEndian.put(section, end, Short.BYTES, identifierOf(first));
        end = LittleEndian.put(section, end, Short.BYTES, run.size());
        for (byte[] sample : run) {
            System.arraycopy(sample, VALUE, section, end, size);
            end += size;
        }
        return section;
    }
}
