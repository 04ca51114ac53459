package io.hotbay.host.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.slot.ProtocolRunner;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a slot keeps, on a connection, a line and Ethernet alike. */
class HandoverTest {
    private final Scratch scratch = new Scratch(new Echo("v1"));
    private final ProtocolRunner runner = scratch.runner();
    private final AtomicBoolean recorded = new AtomicBoolean();
    private Rehearsal.Peer peer;
    private String header = "";

    private void open(String kind) {
        scratch.start(Map.of());
        peer = kind.equals("connection")
                ? scratch.connect(7)
                : kind.equals("line") ? scratch.line("tty") : scratch.ethernet();
        header = kind.equals("ethernet") ? "destinsource\u0088\u00b5" : "";
        assertThat(exchange("a")).containsExactly("v1 a #1");
    }

    private List<String> exchange(String text) {
        peer.send((header + text).getBytes(StandardCharsets.ISO_8859_1));
        return answers();
    }

    private List<String> answers() {
        return peer.take().stream()
                .map(octets -> new String(octets, StandardCharsets.US_ASCII))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"connection", "line", "ethernet"})
    void newcomerCarriesOnFromTheState(String kind) {
        open(kind);
        runner.handOver(scratch.plan(new Echo("v2")));
        assertThat(exchange("b")).containsExactly("v2 b #2");
        assertThat(runner.endProbation(() -> recorded.set(true))).isNull();
        assertThat(recorded).isTrue();
        assertThat(exchange("c")).containsExactly("v2 c #3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"connection", "line", "ethernet"})
    void inputThatFailsTheNewcomerIsAnsweredOnceByTheOldVersion(String kind) {
        open(kind);
        ProtocolRunner.Handover handover = runner.handOver(scratch.plan(new Echo("v2")));
        assertThat(exchange("b")).containsExactly("v2 b #2");
        assertThat(exchange("2")).containsExactly("v1 2 #3");
        assertThat(handover.failure()).isDone();
        assertThat(runner.endProbation(() -> recorded.set(true))).contains("poisoned");
        assertThat(recorded).isFalse();
        assertThat(exchange("c")).containsExactly("v1 c #4");
    }

    @Test
    void newcomerThatCannotResumeNeverServes() {
        open("connection");
        runner.handOver(scratch.plan(new Echo("v!")));
        assertThat(exchange("b")).containsExactly("v1 b #2");
        assertThat(runner.endProbation(() -> recorded.set(true))).contains("cannot resume");
    }

    @Test
    void swapThatCannotBeRecordedGoesBack() {
        open("connection");
        runner.handOver(scratch.plan(new Echo("v2")));
        assertThat(runner.endProbation(() -> {
                    throw new ConfigurationException("the disk is full");
                }))
                .isEqualTo("the disk is full");
        assertThat(exchange("b")).containsExactly("v1 b #2");
    }

    @Test
    void versionThatCannotReadTheStateIsKnownBeforehand() {
        open("line");
        assertThat(runner.isReadableBy(new Echo("v2"))).isTrue();
        assertThat(runner.isReadableBy(new Echo("w2"))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"connection", "line", "ethernet"})
    void inputIsHeldWithItsAgeWhileTheBundleIsAway(String kind) {
        open(kind);
        scratch.suspend();
        assertThat(exchange("b")).isEmpty();
        scratch.advance(Duration.ofMillis(30));
        assertThat(exchange("c")).isEmpty();
        scratch.advance(Duration.ofMillis(5));
        scratch.handOver(new Echo("v2"));
        assertThat(answers()).containsExactly("v2 b #2 held 35", "v2 c #3 held 5");
    }

    @Test
    void inputWaitsWithItsAgeWhileThePeerDoesNotRead() {
        open("connection");
        peer.setCongested(true);
        assertThat(exchange("b")).isEmpty();
        scratch.advance(Duration.ofMillis(40));
        peer.setCongested(false);
        assertThat(answers()).containsExactly("v1 b #2 held 40");
    }

    @Test
    void failureInServiceClosesOnlyItsConnection() {
        open("connection");
        Rehearsal.Peer other = scratch.connect(7);
        assertThatThrownBy(() -> other.send(new byte[] {'1'})).hasMessageContaining("poisoned");
        assertThat(other.isClosed()).isTrue();
        assertThat(exchange("b")).containsExactly("v1 b #2");
        assertThat(scratch.counter("faults")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "ethernet"})
    void lastingSlotStartsAgainWithoutTheInputThatFailedIt(String kind) {
        open(kind);
        assertThatThrownBy(() -> exchange("1")).hasMessageContaining("poisoned");
        scratch.advance(Duration.ofSeconds(1));
        assertThat(exchange("b")).containsExactly("v1 b #2");
    }

    @Test
    void changedSettingDisturbsOnlyItsOwnPlace() {
        open("line");
        Rehearsal.Peer connection = scratch.connect(7);
        scratch.start(Map.of("port", "8"));
        assertThat(connection.isClosed()).isTrue();
        assertThat(scratch.connect(8).isClosed()).isFalse();
        assertThat(exchange("b")).containsExactly("v1 b #2");
    }
}
