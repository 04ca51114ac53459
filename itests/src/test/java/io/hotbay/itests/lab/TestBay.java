package io.hotbay.itests.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The small bay of {@link Hotbay#BAY} with its one application. It sends no samples, so it costs little to run. */
public final class TestBay {
    /** The symbolic name and the PID of {@link SimulatedBreaker}. */
    public static final String BREAKER = "example.breaker";

    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%1$s" configuration-pid="%2$s" init="3">
              <reference name="control" interface="io.hotbay.api.LogicalNode" target="(reference=Q1CTRL/CSWI1)" parameter="0"/>
              <reference name="breaker" interface="io.hotbay.api.LogicalNode" target="(reference=Q1CTRL/XCBR1)" parameter="1"/>
              <reference name="handover" interface="io.hotbay.api.Handover" parameter="2"/>
              <implementation class="%1$s"/>
            </scr:component>
            """.formatted(SimulatedBreaker.class.getName(), BREAKER);

    private TestBay() {}

    /** Starts the bay, simulated, with its breaker and with MMS from {@link Hotbay#MMS_PORT}. */
    public static Hotbay start(Path home, Object... options) throws IOException {
        Stream<Object> run = Stream.of("run", Hotbay.BAY, "--simulate", "--mms-port", Hotbay.MMS_PORT);
        return Hotbay.start(
                withBreaker(home), Stream.concat(run, Arrays.stream(options)).toArray());
    }

    /** Makes a new home run the breaker from its first start, and returns that home. */
    public static Path withBreaker(Path home) throws IOException {
        return Jars.preinstall(home, BREAKER, SimulatedBreaker.class, COMPONENT);
    }

    /** Returns a version of the breaker's bundle. */
    public static Path breaker(Path folder, String version) throws IOException {
        return Jars.application(folder, BREAKER, version, SimulatedBreaker.class, COMPONENT);
    }
}
