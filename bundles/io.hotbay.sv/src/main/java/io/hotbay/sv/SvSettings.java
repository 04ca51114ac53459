package io.hotbay.sv;

import io.hotbay.bus.Blocks;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The settings of the bundle.
 *
 * @param synch the value of smpSynch while the clock is synchronised
 */
record SvSettings(int frequency, int synch, long grandmaster, long timeoutNs, int internalFramesPerSecond) {
    private static final List<String> SYNCH_WORDS = List.of("none", "local", "global");

    private static final Setting<Integer> FREQUENCY = Setting.integer(
            "frequency", 50, 1, 1000, "The nominal frequency in Hz, for rates that are given in samples a period");
    private static final Setting<String> SYNCH =
            Setting.choice("synch", "none", SYNCH_WORDS, "What this machine's clock follows, as smpSynch tells it");
    private static final Setting<Long> GRANDMASTER = new Setting<>(
            "grandmaster", "0000000000000000", "The gmIdentity of blocks that have synchSourceId", text -> {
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
            List.of(FREQUENCY, SYNCH, GRANDMASTER, TIMEOUT_MS, INTERNAL_FRAMES, Blocks.SIMULATED);

    static SvSettings of(Settings settings) {
        return new SvSettings(
                settings.get(FREQUENCY),
                SYNCH_WORDS.indexOf(settings.get(SYNCH)),
                settings.get(GRANDMASTER),
                TimeUnit.MILLISECONDS.toNanos(settings.get(TIMEOUT_MS)),
                settings.get(INTERNAL_FRAMES));
    }
}
