package io.hotbay.sv;

import io.hotbay.bus.Blocks;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * The settings of the bundle.
 *
 * @param synch how smpSynch is found
 * @param synchErrorNs the largest error of a clock that counts as synchronised for sampling
 * @param grandmaster the gmIdentity to send while the clock follows no PTP grandmaster
 */
record SvSettings(
        int frequency, Synch synch, long synchErrorNs, long grandmaster, long timeoutNs, int internalFramesPerSecond) {
    enum Synch {
        AUTO,
        LOCAL,
        NONE
    }

    // The values of smpSynch (IEC 61869-9, 6.904.4).
    private static final int NOT_SYNCHRONISED = 0;
    private static final int LOCAL_AREA = 1;
    private static final int GLOBAL_AREA = 2;

    private static final Setting<Integer> FREQUENCY = Setting.integer(
            "frequency", 50, 1, 1000, "The nominal frequency in Hz, for rates that are given in samples a period");
    private static final Setting<String> SYNCH = Setting.choice(
            "synch", "auto", List.of("auto", "local", "none"), "What smpSynch says; auto takes it from the clock");
    private static final Setting<Integer> SYNCH_ERROR_US = Setting.integer(
            "synchErrorUs", 4, 1, 1_000_000, "The largest error of the clock at which samples count as synchronised");
    private static final Setting<Long> GRANDMASTER = new Setting<>(
            "grandmaster",
            "0000000000000000",
            "The gmIdentity to send while the clock follows no PTP grandmaster",
            text -> {
                String digits = text.replaceAll("[-:.]", "");
                if (!digits.matches("\\p{XDigit}{16}")) {
                    throw new IllegalArgumentException("expected 16 hexadecimal digits");
                }
                return HexFormat.fromHexDigitsToLong(digits);
            });
    private static final Setting<Integer> TIMEOUT_MS = Setting.integer(
            "timeoutMs", 100, 1, 400, "How long a frame may be overdue before the stream's inputs turn invalid");
    private static final Setting<Integer> INTERNAL_FRAMES = Setting.integer(
            "internalFramesPerSecond",
            20_000,
            0,
            1_000_000,
            "How many frames a second are sent without an interface for streams that no application uses");

    static final List<Setting<?>> DECLARED =
            List.of(FREQUENCY, SYNCH, SYNCH_ERROR_US, GRANDMASTER, TIMEOUT_MS, INTERNAL_FRAMES, Blocks.SIMULATED);

    static SvSettings of(Settings settings) {
        return new SvSettings(
                settings.get(FREQUENCY),
                Synch.valueOf(settings.get(SYNCH).toUpperCase(Locale.ROOT)),
                TimeUnit.MICROSECONDS.toNanos(settings.get(SYNCH_ERROR_US)),
                settings.get(GRANDMASTER),
                TimeUnit.MILLISECONDS.toNanos(settings.get(TIMEOUT_MS)),
                settings.get(INTERNAL_FRAMES));
    }

    int smpSynch(Clock clock) {
        if (synch == Synch.AUTO && clock.errorNs() <= synchErrorNs) {
            return clock.isTraceable() ? GLOBAL_AREA : LOCAL_AREA;
        }
        return synch == Synch.LOCAL ? LOCAL_AREA : NOT_SYNCHRONISED;
    }

    long gmIdentity(Clock clock) {
        long followed = clock.grandmaster();
        return followed == 0 ? grandmaster : followed;
    }
}
