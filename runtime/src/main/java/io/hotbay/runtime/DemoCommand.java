package io.hotbay.runtime;

import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code hotbay demo}. */
@CommandLine.Command(
        name = "demo",
        description = "Runs the bundled bay, with MMS from port 10102. It needs no privileges and no set-up.")
final class DemoCommand implements Callable<Integer> {
    private static final Map<String, String> DEFAULTS =
            Map.of("io.hotbay.mms.port", "10102", "io.hotbay.station.simulate", "true");

    @CommandLine.Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        options.features.add("demo");
        return new Launch(options, Distribution.folder().resolve("demo/bay.scd"), DEFAULTS).run(this::invite);
    }

    private void invite() {
        String console = System.getProperty("hotbay.command", "hotbay") + " console" + options.home.asArgument();
        System.out.print("""

                The demo bay: the relay P1 trips the breaker of the bay controller Q1 by GOOSE.
                Connect any IEC 61850 client to the ports above, or try this in another terminal:

                  %1$s ied:get Q1CTRL/XCBR1.Pos.stVal          # on: the breaker is closed
                  %1$s ied:set P1PROT/PTRC1.Tr.general true    # the relay trips
                  %1$s ied:get Q1CTRL/XCBR1.Pos.stVal          # off
                  %1$s ied:set P1PROT/PTRC1.Tr.general false
                  %1$s ied:operate Q1CTRL/CSWI1.Pos on         # close it again
                  %1$s hotbay:swap %2$s
                  %1$s hotbay:status

                Ctrl-C stops it.

                """.formatted(console, Distribution.bundle("io.hotbay.goose")));
    }
}
