package io.hotbay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.DoublePoint;
import io.hotbay.api.Driver;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Output;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.Timer;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class DriverTest extends OnBench {
    private static final Quality FAILED = Quality.INVALID.with(Quality.Flag.FAILURE);

    private final List<String> contact = new ArrayList<>();
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private boolean broken;

    private void touchHardware() throws IOException {
        if (broken) {
            throw new IOException("no answer");
        }
    }

    private Driver driveContact(String version) {
        LogicalNode node = bench.node(XCBR);
        Driver driver = node.driver("coil");
        driver.drive(node.booleanInput("Trip"), energised -> {
            touchHardware();
            contact.add(version + (energised ? "+" : "-"));
        });
        return driver;
    }

    private String nextEvent() throws InterruptedException {
        return events.poll(1, TimeUnit.MINUTES);
    }

    @Test
    void aPollThatFailsShowsInQualityAndHealthUntilItWorksAgain() {
        LogicalNode node = bench.node(XCBR);
        DoublePoint position = node.doublePoint("Pos");
        Driver driver = node.driver("contacts");
        driver.showHealth("EEHealth");
        Registration polling = driver.poll(ms(10), List.of(position), () -> {
            touchHardware();
            position.set(Position.ON);
        });
        bench.expect(XCBR + ".Pos", Position.ON);

        broken = true;
        assertThat(bench.advanceUntil(XCBR + ".EEHealth", "Alarm", ms(50))).isEqualTo(ms(10));
        bench.expectQuality(XCBR + ".Pos", FAILED);
        assertThat(driver.failure()).contains("java.io.IOException: no answer");

        broken = false;
        assertThat(bench.advanceUntil(XCBR + ".Pos", Position.ON, ms(50))).isEqualTo(ms(10));
        bench.expect(XCBR + ".EEHealth", "Ok");

        polling.cancel();
        broken = true;
        bench.advance(ms(50));
        assertThat(driver.failure()).isEmpty();
    }

    @Test
    void aContactRespectsModeAndQuality() {
        driveContact("");
        BenchInput trip = bench.input(XCBR, "Trip");
        trip.set(true, Quality.GOOD.with(Quality.Flag.TEST));
        assertThat(contact).containsExactly("-");
        for (String mode : List.of("test", "test/blocked", "test", "off", "blocked")) {
            bench.operate(XCBR + ".Mod", mode).expectDone();
        }
        trip.set(true);
        assertThat(contact).containsExactly("-", "+", "-", "+", "-");
        contact.clear();
        bench.operate(XCBR + ".Mod", "on").expectDone();
        bench.disconnect("P1");
        assertThat(contact).containsExactly("+", "-");
    }

    @Test
    void aContactHoldsThroughASwapAndIsReleasedAtAStop() {
        bench.input(XCBR, "Trip").set(true);
        driveContact("a");
        bench.bundle().swap(next -> driveContact("b"));
        bench.bundle().stop();
        assertThat(contact).containsExactly("a+", "b+", "b-");
    }

    @Test
    void aContactThatTheNextVersionLacksIsReleased() {
        bench.input(XCBR, "Trip").set(true);
        driveContact("a");
        bench.bundle().swap(next -> next.node(XCBR).driver("coil"));
        assertThat(contact).containsExactly("a+", "a-");
    }

    @Test
    void aContactThatOnlyAFailedNewcomerHadIsReleased() {
        bench.input(XCBR, "Trip").set(true);
        assertThatThrownBy(() -> bench.bundle().swap(next -> {
                    LogicalNode node = next.node(XCBR);
                    Timer failing = node.timer("failing", () -> {
                        throw new IllegalStateException("broken");
                    });
                    node.driver("coil").drive(node.booleanInput("Trip"), energised -> {
                        contact.add(energised ? "+" : "-");
                        failing.startNs(0);
                    });
                }))
                .hasMessageContaining("broken");
        assertThat(contact).containsExactly("+", "-");
    }

    @Test
    void aPollThatEndsInAnErrorLeavesNoValueGood() {
        LogicalNode node = bench.node(XCBR);
        DoublePoint position = node.doublePoint("Pos");
        node.driver("contacts").poll(ms(10), List.of(position), () -> {
            if (broken) {
                throw new UnsatisfiedLinkError("no library");
            }
            position.set(Position.ON);
        });
        bench.expect(XCBR + ".Pos", Position.ON);
        broken = true;
        assertThatThrownBy(() -> bench.advance(ms(10))).hasMessageContaining("no library");
        bench.expectQuality(XCBR + ".Pos", FAILED);
    }

    @Test
    void aContactThatFailsIsTriedAgain() {
        Driver driver = driveContact("");
        bench.advance(ms(1));
        broken = true;
        bench.input(XCBR, "Trip").set(true);
        assertThat(driver.failure()).isPresent();
        broken = false;
        bench.advance(ms(1000));
        assertThat(contact).containsExactly("-", "+");
        assertThat(driver.failure()).isEmpty();
    }

    private void listen(String version, Instant edge) {
        LogicalNode node = bench.node(GGIO);
        SinglePoint input = node.singlePoint("Ind1");
        node.driver("lines").listen(List.of(input), () -> {
            input.set(version.equals("b"), Quality.GOOD, edge);
            events.add(version + " opens");
            try {
                new CountDownLatch(1).await();
            } finally {
                events.add(version + " closes");
            }
        });
    }

    @Test
    void aThreadOfTheNextVersionGetsTheHardwareOnlyOnceTheOldOneHasLetGo() throws InterruptedException {
        Instant edge = bench.now().minusMillis(3);
        listen("a", bench.now());
        assertThat(nextEvent()).isEqualTo("a opens");

        bench.bundle().swap(next -> listen("b", edge));
        assertThat(List.of(nextEvent(), nextEvent())).containsExactly("a closes", "b opens");
        bench.expect(GGIO + ".Ind1", true);
        assertThat(bench.get(GGIO + ".Ind1.t")).isEqualTo(edge.toString());

        bench.bundle().stop();
        assertThat(nextEvent()).isEqualTo("b closes");
    }

    @Test
    void aThreadWhoseTaskFailsMarksItsInputsAndTriesAgainAfterASecond() throws InterruptedException {
        Output input = (Output) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Output.class}, (proxy, method, arguments) -> {
                    events.add(arguments[0].toString());
                    return null;
                });
        Driver driver = bench.node(GGIO).driver("lines");
        driver.listen(List.of(input), () -> {
            events.add("opens");
            throw new IOException("unplugged");
        });
        assertThat(List.of(nextEvent(), nextEvent())).containsExactly("opens", FAILED.toString());
        assertThat(driver.failure()).contains("java.io.IOException: unplugged");
        bench.advance(ms(999));
        assertThat(events).isEmpty();
        bench.advance(ms(1));
        assertThat(nextEvent()).isEqualTo("opens");
        bench.bundle().stop();
    }
}
