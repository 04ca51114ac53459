package io.hotbay.example.overcurrent;

import io.hotbay.api.Quality;
import io.hotbay.testkit.Bench;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The demo's relay on the bench, under load. Its high stage is out of the way unless a test sets it. */
final class Relay {
    static final String LOW = "P1PROT/PTOC1";
    static final String HIGH = "P1PROT/PTOC2";
    static final String TRIP = "P1PROT/PTRC1.Tr";
    static final double START = 400;
    static final double LOAD = 200;

    final Bench bench = Bench.load(Path.of("../../runtime/src/dist/demo/bay.scd"));
    private final int hertz;

    Relay(int hertz) {
        this.hertz = hertz;
        bench.frequency(hertz).write(HIGH + ".StrVal.setMag.f", 20_000);
        bench.start(OvercurrentProtection.class, Map.of("frequency", hertz));
        for (int phase = 0; phase < 3; phase++) {
            inject(phase, LOAD, Quality.GOOD);
        }
        pass(50);
    }

    void useCurve(String name, double multiplier) {
        bench.write(LOW + ".TmACrv.setCharact", name);
        bench.write(LOW + ".TmMult.setMag.f", multiplier);
    }

    void inject(double amperes) {
        inject(0, amperes, Quality.GOOD);
    }

    void inject(int phase, double amperes, Quality quality) {
        bench.sample("M1MU/TCTR" + (phase + 1) + ".AmpSv", Bench.wave(amperes, hertz, -120 * phase), quality);
    }

    void pass(long milliseconds) {
        bench.advance(Duration.ofMillis(milliseconds));
    }

    double secondsToTrip() {
        return bench.advanceUntil(TRIP, true, Duration.ofMinutes(1)).toNanos() / 1e9;
    }
}
