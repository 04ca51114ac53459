package io.hotbay.runtime;

import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code hotbay demo}. */
@CommandLine.Command(
        name = "demo",
        description = "Runs the bundled bay, with MMS from port 10102. It needs no privileges and no set-up.")
final class DemoCommand implements Callable<Integer> {
    private static final Map<String, String> DEFAULTS = Map.of(
            "io.hotbay.mms.port",
            "10102",
            "io.hotbay.station.simulate",
            "true",
            // A desktop may keep the whole process waiting, which is no loss of samples.
            "io.hotbay.sv.timeoutMs",
            "400");

    @CommandLine.Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        options.features.add("demo");
        options.isDemo = true;
        return new Launch(options, Distribution.folder().resolve("demo/bay.scd"), DEFAULTS).run(this::invite);
    }

    private void invite() {
        String console = System.getProperty("hotbay.command", "hotbay") + " console" + options.home.asArgument();
        System.out.print("""

                The demo bay: the relay P1 protects a feeder from the samples of the merging unit M1,
                and trips the breaker of the bay controller Q1 by GOOSE.
                Connect any IEC 61850 client to the ports above, or try this in another terminal:

                  %1$s ied:get P1PROT/MMXU1.A.phsA.cVal.mag.f   # a load of 200 A
                  %1$s demo:fault                               # 2000 A: the relay trips after 0.43 s
                  %1$s ied:get Q1CTRL/XCBR1.Pos.stVal           # off: the breaker has opened
                  %1$s ied:operate Q1CTRL/CSWI1.Pos on          # close it again
                  %1$s hotbay:swap %2$s
                  %1$s hotbay:status

                Each fault leaves a COMTRADE record among the files of P1. Ctrl-C stops the demo.

                """.formatted(console, Distribution.bundle("io.hotbay.example.overcurrent")));
    }
}
