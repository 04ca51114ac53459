package io.hotbay.core.input;

import io.hotbay.core.Located;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.Heading;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.Values;
import java.time.Duration;
import java.util.List;

/** The station of bus.scd on a manual clock, where the test plays the protocols. */
final class Bus {
    private static final SclFile FILE = SclLoader.load(Bus.class.getResourceAsStream("bus.scd"), "bus.scd");

    record Message(boolean isSimulated, long confRev, long number, long validUntilNs) implements Heading {}

    record OneSample(long number, long validUntilNs, long missedBefore, double rate, int synch, long grandmaster)
            implements Heading.OfSample {
        OneSample(long number, long validUntilNs, long missedBefore, double rate) {
            this(number, validUntilNs, missedBefore, rate, GLOBAL, 0);
        }

        @Override
        public boolean isSimulated() {
            return false;
        }

        @Override
        public long confRev() {
            return 1;
        }

        @Override
        public int wrap() {
            return (int) rate;
        }

        @Override
        public long epochNs() {
            return number * 250_000;
        }

        @Override
        public boolean isSynchronised() {
            return synch != 0;
        }
    }

    final ManualTime time = new ManualTime();
    final RunningStation station = new RunningStation(FILE.ieds(), FILE.ieds(), time.lane(), new StationOptions(false));
    final Application application = new Application("relay", time.lane(), true);

    BoundNode node(String reference) {
        return node(reference, application);
    }

    BoundNode node(String reference, Application owner) {
        Located found = station.locate(reference);
        return found.ied().bind(found.node(), owner);
    }

    List<Subscription> takers(String block) {
        return station.inlets().stream()
                .filter(inlet -> inlet.block().id().equals(block))
                .findFirst()
                .orElseThrow()
                .subscriptions();
    }

    Message message(boolean simulated, long confRev, long stNum, long lifeMs) {
        return new Message(simulated, confRev, stNum, time.nowNs() + lifeMs * 1_000_000);
    }

    /** Delivers as a protocol would, without letting the listeners run yet. */
    void send(String block, Heading heading, long... numbers) {
        Values values = new Values(numbers.length);
        for (int i = 0; i < numbers.length; i++) {
            values.setNumber(i, numbers[i]);
        }
        takers(block).stream()
                .filter(taker -> taker.takes(heading.isSimulated()))
                .forEach(taker -> taker.deliver(values, heading));
    }

    /** Delivers a good sample whose raw value is eight times {@code value}, as the file's scale wants it. */
    void sample(String block, int count, int value) {
        send(block, new OneSample(count, time.nowNs() + 100_000_000, 0, 4000), 8L * value, 0);
    }

    void pass(long ms) {
        time.advance(Duration.ofMillis(ms));
    }

    String get(String reference) {
        time.settle();
        return station.locate(reference).get();
    }

    void set(String reference, String value) {
        station.locate(reference).set(value);
        time.settle();
    }
}
