package io.hotbay.example.recorder;

import io.hotbay.api.Quality;
import io.hotbay.api.Sample;
import io.hotbay.example.common.Numbers;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest samples on an unbroken time base, and cuts a record out of them around a trigger. For the process
 * thread. It allocates when the sample rate changes, and once for each record.
 */
final class Tape {
    static final int LONGEST_SECONDS = 3;

    /** A gap up to this long is recorded as missing samples. A longer one ends the record. */
    private static final double LONGEST_GAP_SECONDS = 0.5;

    private static final int HEADER = 7;

    private final Layout layout;
    private final Consumer<Comtrade> archive;
    private final double[] row;
    private History history;
    private double rate;
    private int nextCount;
    private long lastNs;

    // The record under way, in rows. Its length is 0 while there is none.
    private int length;
    private int triggerRow;
    private int remaining;

    Tape(Layout layout, Consumer<Comtrade> archive) {
        this.layout = layout;
        this.archive = archive;
        row = new double[layout.width()];
        history = new History(row.length, 0);
    }

    boolean isRecording() {
        return length > 0;
    }

    /** Returns whether the latest row has any analogue value. */
    boolean hasSignal() {
        return history.size() > 0 && Arrays.stream(row, 0, row.length - 1).anyMatch(Double::isFinite);
    }

    /** Returns the status channels of the latest row. */
    long statuses() {
        return (long) row[row.length - 1];
    }

    void add(Sample sample, long statuses) {
        if (sample.rate() != rate) {
            finish();
            rewind(sample.rate());
        } else if (sample.count() != nextCount || sample.missedBefore() > 0) {
            bridge(Math.round((double) (sample.epochNs() - lastNs) * rate / 1e9) - 1);
        }
        for (int i = 0; i < row.length - 1; i++) {
            // Those of a test are recorded too.
            row[i] = sample.quality(i).validity() == Quality.Validity.GOOD ? sample.value(i) : Double.NaN;
        }
        row[row.length - 1] = (double) statuses;
        nextCount = (sample.count() + 1) % (int) Math.round(rate);
        append(sample.epochNs());
    }

    private void rewind(double newRate) {
        rate = newRate;
        history = new History(row.length, (int) Math.ceil(LONGEST_SECONDS * rate));
    }

    private void bridge(long missing) {
        if (missing < 0 || missing > LONGEST_GAP_SECONDS * rate) {
            finish();
            history.clear();
            return;
        }
        Arrays.fill(row, 0, row.length - 1, Double.NaN);
        for (long i = 0; i < missing; i++) {
            append(lastNs + Math.round(1e9 / rate));
        }
    }

    private void append(long epochNs) {
        history.add(row, 0);
        lastNs = epochNs;
        if (isRecording() && (++length == history.capacity() || --remaining == 0)) {
            finish();
        }
    }

    /** Begins a record at the latest row, or makes the one under way last for longer. */
    void trigger(long beforeMs, long afterMs) {
        if (!isRecording()) {
            length = rowsBefore(beforeMs);
            triggerRow = length - 1;
        }
        remaining = Math.max(1, rowsOf(afterMs));
    }

    /** Ends the record under way, if there is one, with the rows that it has. */
    void finish() {
        if (isRecording()) {
            double[] rows = history.latest(length);
            length = 0;
            archive.accept(new Comtrade(layout, rows, rate, lastNs, triggerRow));
        }
    }

    private int rowsBefore(long milliseconds) {
        return Math.min(history.size(), rowsOf(milliseconds) + 1);
    }

    private int rowsOf(long milliseconds) {
        return (int) Math.max(0, Math.min(Math.round(milliseconds * rate / 1000), history.capacity() / 2));
    }

    /** Returns the record under way, or else as many rows as the next would need from before its trigger. */
    String save(long beforeMs) {
        double[] rows = history.latest(isRecording() ? length : rowsBefore(beforeMs));
        double[] header = {row.length, rate, nextCount, (double) lastNs, length, triggerRow, remaining};
        double[] state = Arrays.copyOf(header, HEADER + rows.length);
        System.arraycopy(rows, 0, state, HEADER, rows.length);
        return Numbers.toText(state);
    }

    /** Goes on from {@link #save}. Without a text that fits, the next sample shows how much it has missed. */
    void restore(@Nullable String text) {
        double[] state = Numbers.fromText(text);
        if (state.length > HEADER && state[0] == row.length) {
            rewind(state[1]);
            nextCount = (int) state[2];
            lastNs = (long) state[3];
            length = (int) state[4];
            triggerRow = (int) state[5];
            remaining = (int) state[6];
            for (int from = HEADER; from < state.length; from += row.length) {
                history.add(state, from);
            }
            System.arraycopy(state, state.length - row.length, row, 0, row.length);
        }
    }
}
