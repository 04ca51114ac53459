package io.hotbay.itests.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.openiec61850.BdaInt32;
import org.openmuc.openiec61850.BdaQuality;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.ServiceError;

/**
 * Kills the device at random moments, while it takes numbered events, counts and settings or while it starts. Then
 * independent peers must get each event that had reached a file, in order, and must be told of a possible loss. The
 * properties {@code hotbay.kills} and {@code hotbay.seed} say how often, and when.
 */
class KillTest {
    private static final int KILLS = Integer.getInteger("hotbay.kills", 3);
    private static final long SEED = Long.getLong("hotbay.seed", 1);
    private static final String EVENT = "KLD/GGIO1.IntIn1.stVal";
    private static final String COUNT = "KLD/GGIO1.OpCnt";
    private static final String SETTING = "KLD/GGIO1.Limit.setVal";
    private static final Path FILE = Hotbay.BAY.resolveSibling("io/hotbay/itests/kills.icd");

    @TempDir
    Path folder;

    private final Random random = new Random(SEED);
    private final Set<Integer> reported = new LinkedHashSet<>();
    private final Set<Integer> telecontrolled = new LinkedHashSet<>();
    private final Set<Integer> safe = new LinkedHashSet<>();

    /** For each event before the last kill, how long before it the device had taken it. */
    private final Map<Integer, Long> agesNs = new HashMap<>();

    /** High, so that its octets stand out in a file. */
    private int number = 0x5a00_0000;

    private int safeCount;
    private int confirmedSetting;
    private byte[] lastEntry = new byte[Long.BYTES];
    private int kills;
    private int lost;
    private long oldestLostNs;

    @Test
    void noEventIsLostSilently() throws Exception {
        Files.writeString(folder.resolve("points.csv"), "ioa,type,reference\n1,M_BO_NA_1,KLD/GGIO1.IntIn1\n");
        boolean more = true;
        while (more) {
            long beforeNs = System.nanoTime();
            try (Hotbay device =
                    Hotbay.start(folder.resolve("home"), arguments().toArray())) {
                long startNs = System.nanoTime() - beforeNs;
                more = kills < KILLS;
                serve(device, more);
                if (kills < KILLS && kills % 5 == 2) {
                    killWhileStarting(startNs);
                }
            }
        }
        System.out.printf(
                "%d kills, %d events, %d times one was lost and flagged, the oldest of them taken %d ms before its kill%n",
                kills, number & 0xff_ffff, lost, TimeUnit.NANOSECONDS.toMillis(oldestLostNs));
    }

    private List<String> arguments() {
        return Stream.of(
                        "run",
                        FILE,
                        "--mms-port",
                        Hotbay.MMS_PORT,
                        "--iec104-port",
                        TelecontrolWitness.PORT,
                        "--points",
                        folder.resolve("points.csv"))
                .map(Object::toString)
                .toList();
    }

    private void serve(Hotbay device, boolean kill) throws Exception {
        try (MmsClient engineer = new MmsClient(Hotbay.MMS_PORT);
                ReportWitness client = new ReportWitness(lastEntry);
                TelecontrolWitness master = new TelecontrolWitness()) {
            judgeValues(engineer);
            int first = makeEvent(device);
            judgeEvents(client, reported, first);
            judgeEvents(master, telecontrolled, first);
            assertThat(device.status().getAsJsonArray("warnings").toString()).doesNotContain("state/");
            if (kill) {
                // Every other time, only the disk can bring the events to the peers.
                if (kills % 2 == 0) {
                    client.close();
                    master.close();
                }
                makeSafeEvents(device, master);
                workUntilKilled(device, engineer);
            }
            lastEntry = client.lastEntry();
            reported.addAll(client.numbers());
            telecontrolled.addAll(master.numbers());
        }
    }

    private void judgeValues(MmsClient engineer) throws IOException, ServiceError {
        assertThat(((BdaInt32) engineer.read(SETTING, Fc.SP)).getValue()).isBetween(confirmedSetting, number);
        assertThat(((BdaInt32) engineer.read(COUNT + ".stVal", Fc.ST)).getValue())
                .isBetween(safeCount, number);
        assertThat(((BdaQuality) engineer.read(COUNT + ".q", Fc.ST)).getValidity())
                .isNotEqualTo(BdaQuality.Validity.GOOD);
    }

    private void judgeEvents(Witness witness, Set<Integer> had, int firstOfThisRun) {
        had.addAll(Await.until(witness::numbers, numbers -> numbers.contains(firstOfThisRun)));
        assertThat(List.copyOf(had)).as("in order, repetitions aside").isSorted();
        assertThat(had.containsAll(safe)).as("all that had reached a file").isTrue();
        assertThat(witness.sawOverflow()).as("an overflow").isEqualTo(kills > 0);
        agesNs.forEach((event, ageNs) -> {
            if (!had.contains(event)) {
                lost++;
                oldestLostNs = Math.max(oldestLostNs, ageNs);
            }
        });
    }

    private int makeEvent(Hotbay device) {
        device.console("ied:set", EVENT, ++number);
        return number;
    }

    /** How soon they reach the files depends on the machine's load, so that is waited for rather than assumed. */
    private void makeSafeEvents(Hotbay device, Witness master) {
        for (int left = 1 + random.nextInt(20); left > 0; left--) {
            safe.add(makeEvent(device));
        }
        device.console("ied:set", COUNT + ".stVal", number);
        safeCount = number;
        Await.until(
                () -> holdsNumber("ied/K/reports")
                        && holdsNumber("ied/K/values")
                        && (holdsNumber("queues/iec104/master%201")
                                || master.numbers().contains(number)),
                stored -> stored);
    }

    private boolean holdsNumber(String ledger) throws IOException {
        String octets =
                new String(ByteBuffer.allocate(Integer.BYTES).putInt(number).array(), StandardCharsets.ISO_8859_1);
        for (String ending : List.of(".0", ".1")) {
            Path file = folder.resolve("home/state/" + ledger + ending);
            if (Files.exists(file)
                    && Files.readString(file, StandardCharsets.ISO_8859_1).contains(octets)) {
                return true;
            }
        }
        return false;
    }

    private void workUntilKilled(Hotbay device, MmsClient engineer) {
        CompletableFuture<Long> killed = CompletableFuture.supplyAsync(
                () -> {
                    long nowNs = System.nanoTime();
                    device.kill();
                    return nowNs;
                },
                CompletableFuture.delayedExecutor(random.nextInt(500_000), TimeUnit.MICROSECONDS));
        Map<Integer, Long> takenNs = new HashMap<>();
        BdaInt32 setting = (BdaInt32) engineer.node(SETTING, Fc.SP);
        try {
            // Fewer than a buffer holds.
            while (takenNs.size() < 400) {
                takenNs.put(makeEvent(device), System.nanoTime());
                if (number % 4 == 0) {
                    device.console("ied:set", COUNT + ".stVal", number);
                    setting.setValue(number);
                    engineer.association().setDataValues(setting);
                    confirmedSetting = number;
                }
            }
        } catch (IOException | UncheckedIOException | ServiceError e) {
            // The kill has cut the request short.
        }
        long killedNs = killed.join();
        kills++;
        agesNs.clear();
        takenNs.forEach((event, atNs) -> agesNs.put(event, killedNs - atNs));
    }

    /** In the later half of a start, where the stored state is read and written anew. */
    private void killWhileStarting(long startNs) throws IOException {
        List<String> command = new ArrayList<>(arguments());
        command.add(0, Hotbay.PROGRAM);
        command.addAll(List.of("--home", folder.resolve("home").toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        LockSupport.parkNanos(random.nextLong(startNs / 2, startNs));
        process.destroyForcibly().onExit().join();
        kills++;
    }
}
