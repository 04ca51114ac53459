package io.hotbay.core.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.storage.DiskFolder;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.spi.device.FileInfo;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
    private static final Duration WRITTEN = Duration.ofMillis(100);
    private static final Duration SYNCED = Duration.ofMillis(1100);
    private static final String FILE = "state/notes.0";

    private final MemoryFolder home = new MemoryFolder(new ManualTime());

    /** One run of a device that keeps its last ten notes. To drop it without a stop is to kill it. */
    private static final class Run implements Ledger.Content {
        final ManualTime time = new ManualTime();
        final List<String> notes = new ArrayList<>();
        final Ledgers ledgers;
        final Ledger ledger;
        final boolean mayHaveLost;
        private int unwritten;

        Run(Folder home) {
            this(home, null);
        }

        Run(Folder home, ManualTime disk) {
            ledgers = new Ledgers(home, time.lane(), (disk == null ? time : disk).lane());
            ledgers.syncEvery(Duration.ofSeconds(1));
            ledgers.start();
            ledger = ledgers.open("notes", "NOTE", time.lane(), this);
            mayHaveLost = ledger.recover(record -> {
                for (int left = record.readInt(); left > 0; left--) {
                    keep(record.readUTF());
                }
            });
        }

        private void keep(String note) {
            notes.add(note);
            if (notes.size() > 10) {
                notes.remove(0);
            }
        }

        Run add(String note, Duration wait) {
            keep(note);
            unwritten++;
            ledger.changed();
            time.advance(wait);
            return this;
        }

        void stop() {
            ledger.seal();
            ledgers.close();
        }

        @Override
        public boolean hasChanged() {
            return unwritten > 0;
        }

        @Override
        public void write(DataOutput out, boolean everything) throws IOException {
            List<String> chosen = notes.subList(everything ? 0 : Math.max(0, notes.size() - unwritten), notes.size());
            out.writeInt(chosen.size());
            for (String note : chosen) {
                out.writeUTF(note);
            }
            unwritten = 0;
        }
    }

    @Test
    void anOrderlyStopLosesNothingAndFlagsNothing(@TempDir Path disk) {
        Folder real = new DiskFolder(disk, InstantSource.system());
        Run first = new Run(real);
        assertThat(first.mayHaveLost).isFalse();
        first.add("a", WRITTEN).add("b", Duration.ZERO).stop();
        new Run(real).stop();

        Run third = new Run(real);
        assertThat(third.notes).containsExactly("a", "b");
        assertThat(third.mayHaveLost).isFalse();
    }

    @Test
    void aKillTakesNothingOlderThan100MsEvenWhileASyncHangs() {
        new Run(home, new ManualTime()).add("a", SYNCED).add("b", WRITTEN).add("c", Duration.ZERO);

        Run next = new Run(home);
        assertThat(next.notes).containsExactly("a", "b");
        assertThat(next.mayHaveLost).isTrue();
    }

    @Test
    void aPowerCutTakesNothingOlderThanTheSyncInterval() {
        new Run(home).add("a", SYNCED).add("b", WRITTEN);
        home.cutPower();

        assertThat(new Run(home).notes).containsExactly("a");
    }

    @Test
    void aPowerCutThatLeavesNoTraceInTheLedgerIsStillFlagged() {
        new Run(home).add("a", WRITTEN).stop();
        new Run(home).add("b", WRITTEN);
        home.cutPower();

        Run next = new Run(home);
        assertThat(next.notes).containsExactly("a");
        assertThat(next.mayHaveLost).isTrue();
    }

    @Test
    void aLossIsNotForgottenOverARunThatNeverOpensTheLedger() {
        new Run(home).add("a", WRITTEN);
        ManualTime time = new ManualTime();
        Ledgers between = new Ledgers(home, time.lane(), time.lane());
        between.start();
        between.close();

        assertThat(new Run(home).mayHaveLost).isTrue();
    }

    @Test
    void aWriteThatIsTornOrDamagedAnywhereSpoilsNoEarlierEntryAndIsFlagged() throws IOException {
        Run run = new Run(home).add("a", WRITTEN).add("b", WRITTEN);
        int sound = home.read(FILE).orElseThrow().length;
        run.add("c", WRITTEN).stop();
        byte[] whole = home.read(FILE).orElseThrow();
        byte[] mark = home.read("state/stopped").orElseThrow();

        assertThat(whole).hasSizeGreaterThan(sound);
        for (int at = sound; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) 0x81;
            byte[] torn = Arrays.copyOf(whole, at);
            for (byte[] content : List.of(damaged, torn, Arrays.copyOf(torn, 4096))) {
                home.replace(FILE, content);
                home.replace("state/stopped", mark);
                Run next = new Run(home);
                assertThat(next.notes).containsExactly("a", "b");
                assertThat(next.mayHaveLost).isTrue();
            }
        }
    }

    @Test
    void damageSinceAStopIsNamedAndKeptButNeitherATornWriteNorADeletionIs() throws IOException {
        new Run(home).add("a", WRITTEN).add("b", WRITTEN).stop();
        byte[] damaged = home.read(FILE).orElseThrow();
        damaged[damaged.length - 1] ^= 1;
        home.replace(FILE, damaged);

        Run next = new Run(home);
        assertThat(next.notes).containsExactly("a");
        assertThat(next.ledgers.warnings()).singleElement().asString().contains("damaged", FILE + ".set-aside");
        assertThat(home.read(FILE + ".set-aside")).hasValue(damaged);

        Run afterAKill = new Run(home);
        assertThat(afterAKill.ledgers.warnings()).isEmpty();
        afterAKill.stop();
        home.delete(FILE);
        assertThat(new Run(home).ledgers.warnings()).isEmpty();
    }

    @Test
    void aTornNewGenerationLeavesTheOld() throws IOException {
        new Run(home).add("a", WRITTEN);
        new Run(home).add("b", WRITTEN);
        byte[] second = home.read("state/notes.1").orElseThrow();

        for (int length = 0; length < second.length; length++) {
            home.replace("state/notes.1", Arrays.copyOf(second, length));
            assertThat(new Run(home).notes).containsExactly("a");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"No space left on device", "Read-only file system"})
    void aDiskThatFailsRaisesAnAlarmAndGetsEverythingOnceItWorks(String fault) {
        Run run = new Run(home).add("a", SYNCED);
        home.setFull(fault.startsWith("No"));
        home.setReadOnly(fault.startsWith("Read"));
        run.add("b", SYNCED).add("c", SYNCED);
        assertThat(run.ledgers.alarms()).singleElement().asString().contains("cannot be stored", "state/notes", fault);
        assertThat(new Run(home).notes).containsExactly("a");

        home.setFull(false);
        home.setReadOnly(false);
        run.time.advance(SYNCED);
        assertThat(run.ledgers.alarms()).isEmpty();
        home.cutPower();
        assertThat(new Run(home).notes).containsExactly("a", "b", "c");
    }

    @Test
    void aStopOnAFullDiskIsTakenForACrash() {
        Run run = new Run(home).add("a", SYNCED);
        home.setFull(true);
        run.add("b", WRITTEN).stop();

        assertThat(new Run(home).mayHaveLost).isTrue();
    }

    @Test
    void aStartOnAReadOnlyDiskRestoresAndAlarms() {
        new Run(home).add("a", WRITTEN).stop();
        home.setReadOnly(true);
        Run run = new Run(home);
        assertThat(run.notes).containsExactly("a");
        assertThat(run.ledgers.alarms()).hasSize(1);

        home.setReadOnly(false);
        run.time.advance(SYNCED);
        assertThat(run.ledgers.alarms()).isEmpty();
        assertThat(new Run(home).mayHaveLost).isTrue();
    }

    @Test
    void aFileOfALaterReleaseIsSetAside() throws IOException {
        new Run(home).add("a", WRITTEN).stop();
        byte[] later = home.read(FILE).orElseThrow();
        later[5] = 2;
        home.replace(FILE, later);

        Run next = new Run(home).add("b", WRITTEN);
        assertThat(next.mayHaveLost).isTrue();
        assertThat(next.ledgers.warnings()).singleElement().asString().contains("later release", FILE + ".set-aside");
        assertThat(home.read(FILE + ".set-aside")).hasValue(later);
    }

    @Test
    void theFilesStaySmallAndRandomCrashesKeepAllThatWasSafe() {
        Random random = new Random(12);
        String padding = " ".repeat(20_000);
        Run run = new Run(home).add(0 + padding, SYNCED);
        for (int crash = 0; crash < 60; crash++) {
            int last = newest(run);
            for (int left = random.nextInt(100); left > 0; left--) {
                run.add(++last + padding, WRITTEN);
            }
            assertThat(home.list()).extracting(FileInfo::size).allMatch(size -> size < 1_000_000);
            boolean powerCut = random.nextBoolean();
            if (powerCut) {
                home.cutPower();
            }
            run = new Run(home);
            assertThat(newest(run)).isBetween(powerCut ? last - 11 : last, last);
            run.add(newest(run) + 1 + padding, SYNCED);
        }
    }

    private static int newest(Run run) {
        return Integer.parseInt(run.notes.get(run.notes.size() - 1).strip());
    }

    @Test
    void format1Opens() throws IOException {
        try (InputStream notes = getClass().getResourceAsStream("notes-1");
                InputStream stopped = getClass().getResourceAsStream("stopped-1")) {
            home.replace(FILE, notes.readAllBytes());
            home.replace("state/stopped", stopped.readAllBytes());
        }
        Run run = new Run(home);

        assertThat(run.notes).containsExactly("a", "b");
        assertThat(run.mayHaveLost).isFalse();
    }
}
