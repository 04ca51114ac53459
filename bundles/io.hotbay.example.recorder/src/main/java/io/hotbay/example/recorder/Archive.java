package io.hotbay.example.recorder;

import io.hotbay.api.DeviceFiles;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.SinglePoint;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The records among the IED's files, and what the RDRE shows of them. The files are the only memory, so the numbers run
 * on through swaps and restarts. For the process thread; the runtime's own encodes and writes.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failure shows in Health.
final class Archive {
    private static final String CONFIGURATION = ".cfg";
    private static final String DATA = ".dat";
    private static final int DIGITS = 6;
    // Health
    private static final int OK = 1;
    private static final int ALARM = 3;

    private final LogicalNode node;
    private final DeviceFiles files;
    private final String prefix;
    private final IntegerSetting mostRecords;
    private final SinglePoint started;
    private final SinglePoint made;
    private final IntegerPoint faultNumber;
    private final IntegerPoint health;
    private int lastNumber;
    private boolean recording;

    Archive(LogicalNode node) {
        this.node = node;
        files = node.files();
        prefix = "COMTRADE/" + node.reference().replace('/', '_') + '_';
        mostRecords = node.integerSetting("MaxNumRcd");
        started = node.singlePoint("RcdStr");
        made = node.singlePoint("RcdMade");
        faultNumber = node.integerPoint("FltNum");
        health = node.integerPoint("Health");
    }

    /** Finds out what has been recorded before, by this version or another. */
    void open(boolean isRecording) {
        recording = isRecording;
        started.set(isRecording);
        takeStock();
    }

    void noteStart() {
        recording = true;
        started.set(true);
        made.set(false);
    }

    /** Both files are ordered at once, so that a swap cannot come between them. The one that clients look for is last. */
    void store(Comtrade record) {
        recording = false;
        started.set(false);
        String name = nameOf(++lastNumber);
        CompletionStage<Void> data = files.write(name + DATA, record::data);
        CompletionStage<Void> configuration = files.write(name + CONFIGURATION, record::configuration);
        data.runAfterBoth(configuration, this::takeStock).exceptionally(failure -> {
            // Half a record is of no use.
            data.thenRun(() -> files.delete(name + DATA));
            configuration.thenRun(() -> files.delete(name + CONFIGURATION));
            return fail(failure);
        });
    }

    private void takeStock() {
        files.list().thenAccept(this::show).exceptionally(this::fail);
    }

    private void show(List<String> names) {
        NavigableSet<Integer> numbers = new TreeSet<>();
        for (String name : names) {
            int number = numberOf(name);
            if (number > 0) {
                numbers.add(number);
            }
        }
        int newest = numbers.isEmpty() ? 0 : numbers.last();
        lastNumber = Math.max(lastNumber, newest);
        node.update(() -> {
            faultNumber.set(newest);
            made.set(!recording && names.contains(nameOf(newest) + CONFIGURATION));
            health.set(OK);
        });
        // One that a client has open stays, until the next time.
        numbers.descendingSet().stream()
                .skip(Math.max(1, mostRecords.get()))
                .map(this::nameOf)
                .forEach(name -> {
                    files.delete(name + CONFIGURATION);
                    files.delete(name + DATA);
                });
    }

    private @Nullable Void fail(Throwable failure) {
        health.set(ALARM);
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        System.getLogger(Archive.class.getName())
                .log(System.Logger.Level.WARNING, node.reference() + " cannot keep its records: " + cause.getMessage());
        return null;
    }

    private String nameOf(int number) {
        String digits = Integer.toString(number);
        return prefix + "0".repeat(Math.max(0, DIGITS - digits.length())) + digits;
    }

    /** Returns the number of the record that a file belongs to, or 0. */
    private int numberOf(String name) {
        if (!name.startsWith(prefix) || !(name.endsWith(DATA) || name.endsWith(CONFIGURATION))) {
            return 0;
        }
        String digits = name.substring(prefix.length(), name.length() - DATA.length());
        return digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
    }
}
