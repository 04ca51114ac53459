package io.hotbay.runtime;

import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code hotbay monitor}. It names no class of the monitor's bundle, which only this command has on its class path. */
@CommandLine.Command(name = "monitor", description = "Decodes and summarises a station's traffic. It sends nothing.")
final class MonitorCommand implements Callable<Integer> {
    static final class Source {
        @CommandLine.Option(
                names = "--read",
                paramLabel = "FILE",
                required = true,
                description = "A pcap or pcapng file, or - for standard input.")
        private @Nullable Path file;

        @CommandLine.Option(
                names = "--interface",
                paramLabel = "IF",
                required = true,
                description = "A network interface, until a limit or Ctrl-C. Needs CAP_NET_RAW and libpcap.")
        private String interfaceName = "";
    }

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @CommandLine.ArgGroup(multiplicity = "1")
    private Source source = new Source();

    @CommandLine.Option(names = "--scl", paramLabel = "FILE", description = "Compare the streams with this SCL file.")
    private @Nullable Path scl;

    @CommandLine.Option(names = "--frames", paramLabel = "N", description = "Stop after N frames.")
    private long frames = Long.MAX_VALUE;

    @CommandLine.Option(names = "--seconds", paramLabel = "N", description = "Stop after N seconds of traffic.")
    private int seconds = Integer.MAX_VALUE;

    @CommandLine.Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (frames < 1 || seconds < 1) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(), (frames < 1 ? "--frames" : "--seconds") + " must be at least 1");
        }
        require("io.hotbay.monitor", "monitor");
        Path file = source.file;
        if (file == null) {
            require("io.hotbay.port.ethernet", "ethernet");
        }
        // The log belongs to a device's home, and there is none here.
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "WARN");
        MonitorRun run = new MonitorRun(scl, frames, seconds, json);
        return file == null ? run.listen(source.interfaceName) : run.read(file);
    }

    private static void require(String bundle, String feature) {
        if (!Files.exists(Distribution.bundle(bundle))) {
            throw new ConfigurationException("this image was made without the feature " + feature);
        }
    }
}
