package io.hotbay.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of {@code run} and {@code demo}. Most are shorthands for settings. */
final class RunOptions {
    /** The frameworks in the distribution. */
    enum Framework {
        FELIX,
        EQUINOX;

        /** As the completion offers it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int HIGHEST_PORT = 65_535;

    private final Map<String, String> shorthands = new TreeMap<>();

    @Spec(Spec.Target.MIXEE)
    private CommandLine.Model.@Nullable CommandSpec command;

    @Mixin
    HomeOption home = new HomeOption();

    @Option(
            names = "--ied",
            paramLabel = "NAME",
            description = "Run only this IED; repeatable. Default: every IED that has a server.")
    private List<String> ieds = new ArrayList<>();

    @Option(names = "--framework", paramLabel = "felix|equinox", description = "The OSGi framework. Default: felix.")
    Framework framework = Distribution.defaultFramework();

    @Option(
            names = "--feature",
            paramLabel = "NAME",
            description = "Start this feature too, although no setting needs it; repeatable.")
    List<String> features = new ArrayList<>();

    /** The demo has a web console unasked, with a one-time password. */
    boolean isDemo;

    @Option(
            names = "--set",
            paramLabel = "PID.KEY=VALUE",
            description = "Any setting; repeatable. The console's config:list shows them.")
    private Map<String, String> explicit = new LinkedHashMap<>();

    @Option(
            names = "--bind",
            paramLabel = "ADDR",
            description = "The address to listen on, or 'scl' for each IED's own. Default: loopback.")
    void bind(String address) {
        shorthands.put("io.hotbay.mms.bind", address);
        shorthands.put("io.hotbay.iec104.bind", address);
        if (!address.equals("scl")) {
            shorthands.put("io.hotbay.ssh.bind", address);
        }
        if (!address.equals("scl")) {
            shorthands.put(WebOptions.BIND, address);
        }
    }

    @Option(
            names = "--mms-port",
            paramLabel = "N",
            description = "The MMS port of the first IED; further IEDs take the following ones. Default: 102.")
    void mmsPort(int port) {
        shorthands.put("io.hotbay.mms.port", checkedPort("--mms-port", port));
    }

    @Option(
            names = "--interface",
            paramLabel = "IF",
            description = "The interface for GOOSE and SV. Default: an Ethernet inside the process.")
    void networkInterface(String name) {
        uplink("io.hotbay.ethernet.interface", name);
    }

    @Option(names = "--prp", paramLabel = "A,B", description = "The interfaces of LAN A and LAN B, for GOOSE over PRP.")
    void prp(String pair) {
        uplink("io.hotbay.redundancy.prp", checkedPair("--prp", pair));
    }

    @Option(
            names = "--hsr",
            paramLabel = "A,B",
            description = "The interfaces of the two ring ports, for GOOSE over HSR.")
    void hsr(String pair) {
        uplink("io.hotbay.redundancy.hsr", checkedPair("--hsr", pair));
    }

    @Option(
            names = "--tap",
            paramLabel = "NAME",
            description = "With --prp or --hsr: the device through which the host's IP traffic rides that link.")
    void tap(String name) {
        shorthands.put("io.hotbay.redundancy.tap", name);
    }

    @Option(
            names = "--serial",
            paramLabel = "DEVICE",
            description = "A line of the IEC 60870-5-101 slave, or tcp://HOST:PORT of a terminal server; repeatable.")
    void serial(List<String> lines) {
        shorthands.put(
                "io.hotbay.iec101.serial",
                lines.stream()
                        .map(line -> line.contains("://")
                                ? line
                                : Path.of(line).toAbsolutePath().toString())
                        .collect(Collectors.joining(",")));
    }

    @Option(
            names = "--iec104-port",
            paramLabel = "N",
            description = "The port of the IEC 60870-5-104 slave, usually 2404.")
    void iec104Port(int port) {
        shorthands.put("io.hotbay.iec104.port", checkedPort("--iec104-port", port));
    }

    @Option(
            names = "--web-port",
            paramLabel = "N",
            description = "The HTTPS port of the web console, metrics and health. Default: none.")
    void webPort(int port) {
        shorthands.put(WebOptions.PORT, checkedPort("--web-port", port));
    }

    @Option(
            names = "--points",
            paramLabel = "FILE",
            description = "The telecontrol point list, as CSV. Default: derived from the model.")
    void points(Path file) {
        shorthands.put("io.hotbay.iec101.points", file.toAbsolutePath().toString());
        shorthands.put("io.hotbay.iec104.points", file.toAbsolutePath().toString());
    }

    @Option(names = "--ssh-port", paramLabel = "N", description = "The port of the console over SSH. Default: none.")
    void sshPort(int port) {
        shorthands.put("io.hotbay.ssh.port", checkedPort("--ssh-port", port));
    }

    @Option(
            names = "--simulate",
            description = "Stand in for missing applications: values start good, and a command moves its status.")
    void simulate(boolean simulate) {
        shorthands.put("io.hotbay.station.simulate", Boolean.toString(simulate));
    }

    /** Returns the settings that the command line gives, by full name; {@code earlier} are those beneath them. */
    Map<String, String> settings(Map<String, String> earlier) {
        Map<String, String> settings = new TreeMap<>(shorthands);
        if (!ieds.isEmpty()) {
            settings.put("io.hotbay.station.ieds", String.join(",", ieds));
        }
        // An option for several protocols sets nothing for a slave that does not run, which would only earn a warning.
        Predicate<String> given =
                name -> Stream.of(earlier, shorthands, explicit).anyMatch(all -> all.containsKey(name));
        if (!given.test("io.hotbay.iec104.port")
                && !given.test("io.hotbay.iec104.tlsPort")
                && !features.contains("iec104")) {
            settings.keySet().removeIf(name -> name.startsWith("io.hotbay.iec104."));
        } else if (!given.test("io.hotbay.iec101.serial") && !features.contains("iec101")) {
            settings.remove("io.hotbay.iec101.points");
        }
        if (!given.test(WebOptions.PORT) && !features.contains("web")) {
            settings.remove(WebOptions.BIND);
            settings.putAll(isDemo ? WebOptions.ofDemo() : Map.of());
        }
        if (!given.test("io.hotbay.ssh.port") && !features.contains("ssh")) {
            settings.remove("io.hotbay.ssh.bind");
        }
        settings.putAll(explicit);
        if (shorthands.containsKey("io.hotbay.redundancy.tap")
                && !settings.containsKey("io.hotbay.redundancy.prp")
                && !settings.containsKey("io.hotbay.redundancy.hsr")) {
            throw misuse("--tap needs --prp or --hsr");
        }
        return settings;
    }

    private void uplink(String setting, String value) {
        if (shorthands.containsKey("io.hotbay.ethernet.interface")
                || shorthands.containsKey("io.hotbay.redundancy.prp")
                || shorthands.containsKey("io.hotbay.redundancy.hsr")) {
            throw misuse("--interface, --prp and --hsr each say where GOOSE goes: give one of them");
        }
        shorthands.put(setting, value);
    }

    private String checkedPort(String option, int port) {
        if (port < 1 || port > HIGHEST_PORT) {
            throw misuse(option + " takes a port from 1 to " + HIGHEST_PORT + ", not " + port);
        }
        return Integer.toString(port);
    }

    private String checkedPair(String option, String pair) {
        if (!pair.matches("([^,]+),(?!\\1$)[^,]+")) {
            throw misuse(option + " takes two different interfaces, as in eth0,eth1, not '" + pair + "'");
        }
        return pair;
    }

    private CommandLine.ParameterException misuse(String message) {
        return new CommandLine.ParameterException(
                Objects.requireNonNull(command).commandLine(), message);
    }
}
