package io.hotbay.host.time;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings of the device's time, and the sources that they ask for. */
public final class TimeSettings {
    public static final String PID = "io.hotbay.time";

    private static final int NTP_PORT = 123;
    private static final int LAST_PORT = 65_535;
    private static final int YEAR_SECONDS = 366 * 86_400;
    private static final Pattern SERVER = Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

    private static final Setting<String> HOST = Setting.choice(
            "host",
            "auto",
            List.of("auto", "ptp", "chrony", "trusted", "none"),
            "What disciplines the host's clock; auto reads linuxptp and chrony where they are installed");
    private static final Setting<String> PTP_SOCKET =
            Setting.text("ptpSocket", "/var/run/ptp4l", "The management socket of ptp4l");
    private static final Setting<Integer> PTP_DOMAIN = Setting.integer("ptpDomain", 0, 0, 255, "The domain of ptp4l");
    private static final Setting<Integer> CHRONY_PORT =
            Setting.integer("chronyPort", 323, 1, LAST_PORT, "The command port of chronyd, on loopback");
    private static final Setting<Integer> HOST_POLL_MS =
            Setting.integer("hostPollMs", 2000, 100, 60_000, "How often linuxptp and chrony are asked");
    private static final Setting<List<InetSocketAddress>> SNTP = new Setting<>(
            "sntp",
            "",
            "SNTP servers as HOST or HOST:PORT, the preferred one first, separated by commas",
            Setting.list("sntp", "")
                    .parser()
                    .andThen(names -> names.stream().map(TimeSettings::server).toList()));
    private static final Setting<Integer> SNTP_POLL_SECONDS =
            Setting.integer("sntpPollSeconds", 16, 1, 1024, "How often each SNTP server is asked");
    private static final Setting<Integer> MASTER_SECONDS = Setting.integer(
            "masterSeconds",
            (int) TimeUnit.NANOSECONDS.toSeconds(DeviceClock.Rules.DEFAULT.masterLifeNs()),
            1,
            YEAR_SECONDS,
            "For how long a telecontrol master counts as live after it has set the clock");
    private static final Setting<Integer> HOLD_OVER_SECONDS = Setting.integer(
            "holdOverSeconds",
            (int) TimeUnit.NANOSECONDS.toSeconds(DeviceClock.Rules.DEFAULT.holdOverNs()),
            0,
            YEAR_SECONDS,
            "For how long after the loss of its source the clock still counts as synchronised");
    private static final Setting<Integer> DRIFT_PPM = Setting.integer(
            "driftPpm",
            DeviceClock.Rules.DEFAULT.driftPpm(),
            0,
            1000,
            "By how many microseconds a second this hardware's clock may drift while nothing steers it");

    static final Setting<Optional<ZoneId>> ZONE = new Setting<>(
            "zone",
            "",
            "The time zone that LTIM shows, as in Europe/Paris; empty to leave it to LTIM's own settings",
            text -> {
                try {
                    return text.isEmpty() ? Optional.empty() : Optional.of(ZoneId.of(text));
                } catch (DateTimeException e) {
                    throw new IllegalArgumentException("expected a zone such as UTC, +08:00 or Europe/Paris", e);
                }
            });

    public static final List<Setting<?>> ALL = List.of(
            HOST,
            PTP_SOCKET,
            PTP_DOMAIN,
            CHRONY_PORT,
            HOST_POLL_MS,
            SNTP,
            SNTP_POLL_SECONDS,
            MASTER_SECONDS,
            HOLD_OVER_SECONDS,
            DRIFT_PPM,
            ZONE);

    private TimeSettings() {}

    private static InetSocketAddress server(String text) {
        Matcher parts = SERVER.matcher(text);
        int port = !parts.matches() ? 0 : parts.group(3) == null ? NTP_PORT : Integer.parseInt(parts.group(3));
        if (port < 1 || port > LAST_PORT) {
            throw new IllegalArgumentException("expected HOST, HOST:PORT or [IPV6]:PORT, but found " + text);
        }
        return InetSocketAddress.createUnresolved(parts.group(1) == null ? parts.group(2) : parts.group(1), port);
    }

    static DeviceClock.Rules rules(Settings settings) {
        return new DeviceClock.Rules(
                TimeUnit.SECONDS.toNanos(settings.get(HOLD_OVER_SECONDS)),
                settings.get(DRIFT_PPM),
                TimeUnit.SECONDS.toNanos(settings.get(MASTER_SECONDS)));
    }

    /** Returns the sources, the best first. */
    static List<Probe> probes(Settings settings, DeviceClock clock, Path home) {
        String host = settings.get(HOST);
        long hostPollNs = TimeUnit.MILLISECONDS.toNanos(settings.get(HOST_POLL_MS));
        Path socket = Path.of(settings.get(PTP_SOCKET));
        List<Probe> probes = new ArrayList<>();
        if (host.equals("ptp") || (host.equals("auto") && Program.find("pmc").isPresent())) {
            probes.add(new PtpProbe(
                    clock,
                    () -> TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() + 1),
                    arguments -> Files.exists(socket) ? Program.named("pmc").run(arguments) : "",
                    socket,
                    settings.get(PTP_DOMAIN),
                    home.resolve("run/pmc.sock"),
                    hostPollNs));
        }
        if (host.equals("chrony")
                || (host.equals("auto") && Program.find("chronyc").isPresent())) {
            probes.add(new ChronyProbe(clock, Program.named("chronyc"), settings.get(CHRONY_PORT), hostPollNs));
        }
        if (host.equals("trusted")) {
            probes.add(new TrustedHost(clock, hostPollNs));
        }
        long sntpPollNs = TimeUnit.SECONDS.toNanos(settings.get(SNTP_POLL_SECONDS));
        settings.get(SNTP).forEach(server -> probes.add(SntpProbe.of(clock, server, sntpPollNs)));
        return probes;
    }
}
