package io.hotbay.monitor.device;

import io.hotbay.console.wire.Printable;
import io.hotbay.host.manage.Traffic;
import io.hotbay.monitor.Summary;
import io.hotbay.monitor.watch.Row;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The {@code monitor:} commands. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=monitor",
            "osgi.command.function=on",
            "osgi.command.function=off",
            "osgi.command.function=summary",
            "osgi.command.function=warnings",
            "osgi.command.function=capture",
            "hotbay.role.on=engineer",
            "hotbay.role.off=engineer",
            "hotbay.role.summary=viewer",
            "hotbay.role.warnings=viewer",
            "hotbay.role.capture=engineer"
        })
public final class MonitorCommands {
    private static final int MAX_SECONDS = 86_400;
    private static final DateTimeFormatter NAME =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final DeviceMonitor monitor;
    private final CaptureFolder folder;
    private final AtomicBoolean capturing = new AtomicBoolean();
    private volatile boolean closed;

    @Activate
    public MonitorCommands(BundleContext context, @Reference DeviceMonitor monitor) {
        this.monitor = monitor;
        folder = new CaptureFolder(Path.of(context.getProperty("hotbay.home"), "captures"));
    }

    @Deactivate
    void close() {
        closed = true;
    }

    @Descriptor("Starts to watch the device's Ethernet ports, with empty tables")
    public void on(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        monitor.start();
        System.out.println(json ? Summary.jsonOf(Map.of("on", true)) : "the monitor is on");
    }

    @Descriptor("Stops watching, and forgets what was seen")
    public void off(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        monitor.stop();
        System.out.println(json ? Summary.jsonOf(Map.of("on", false)) : "the monitor is off");
    }

    @Descriptor("Summarises the traffic since the monitor was turned on")
    public void summary(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Summary summary = monitor.summary();
        System.out.println(json ? summary.json() : String.join("\n", summary.lines()));
    }

    @Descriptor("Lists the monitor's warnings")
    public void warnings(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Summary summary = monitor.summary();
        System.out.println(json ? Summary.jsonOf(summary.warnings()) : String.join("\n", summary.warningLines()));
    }

    @Descriptor("Records the device's Ethernet ports to a pcapng file in the home, until the first limit is reached")
    public void capture(
            CommandSession session,
            @Descriptor("for how long") @Parameter(names = "--seconds", absentValue = "10") String seconds,
            @Descriptor("how many frames") @Parameter(names = "--frames", absentValue = "2147483647") String frames,
            @Descriptor("how large a file") @Parameter(names = "--megabytes", absentValue = "16") String megabytes,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the file's name; by default the time") String... name) {
        if (name.length > 1) {
            throw new ConfigurationException(
                    "usage: monitor:capture [--seconds N] [--frames N] [--megabytes N] [--json] [NAME]");
        }
        Recording.Limits limits = new Recording.Limits(
                number("--seconds", seconds, MAX_SECONDS),
                number("--frames", frames, Integer.MAX_VALUE),
                number("--megabytes", megabytes, CaptureFolder.MAX_MEGABYTES) * CaptureFolder.MEGABYTE);
        Traffic traffic = monitor.traffic();
        Path file = folder.fileOf(
                name.length == 1
                        ? name[0]
                        : NAME.format(Instant.ofEpochSecond(0, traffic.clock().epochNs())));
        AtomicBoolean stop = session.get("hotbay.stop") instanceof AtomicBoolean flag ? flag : new AtomicBoolean();
        Recording.Result result = record(traffic, file, limits, stop);
        Row row = new Row().with("file", file.toString()).with("frames", result.frames());
        row.with("bytes", result.octets()).with("dropped", result.dropped()).with("endedBy", result.endedBy());
        System.out.println(
                json
                        ? Summary.jsonOf(row.cells())
                        : Printable.of(file + ": " + result.frames() + " frames, " + result.octets() + " bytes, "
                                + result.dropped() + " dropped; ended by " + result.endedBy()));
    }

    private Recording.Result record(Traffic traffic, Path file, Recording.Limits limits, AtomicBoolean stop) {
        if (!capturing.compareAndSet(false, true)) {
            throw new ConfigurationException("another capture is running; wait for its end");
        }
        try (OutputStream out = folder.create(file, limits.octets())) {
            return Recording.record(
                    traffic, out, limits, () -> Thread.currentThread().isInterrupted() || stop.get() || closed);
        } catch (IOException e) {
            throw new ConfigurationException("cannot write " + file + ": " + e.getMessage(), e);
        } finally {
            capturing.set(false);
        }
    }

    private static long number(String option, String text, int max) {
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) < 1 || Long.parseLong(text) > max) {
            throw new ConfigurationException(option + " is '" + text + "': expected a whole number from 1 to " + max);
        }
        return Long.parseLong(text);
    }
}
