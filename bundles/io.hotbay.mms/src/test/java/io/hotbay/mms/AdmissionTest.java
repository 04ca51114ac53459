package io.hotbay.mms;

import static io.hotbay.mms.Requests.confirmed;
import static io.hotbay.mms.Requests.element;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Allow-lists, ACSE passwords and read-only clients. */
class AdmissionTest extends ReportBench {
    private static final int TLS = 3782;
    private static final String REJECTED = "a203020101";

    private void restart(Map<String, String> settings) {
        scratch = new Scratch(handovers ? Forgetful.protocol() : new MmsProtocol(), Fixtures.BAY, true);
        scratch.start(settings);
    }

    /** Asks for an association, and returns the answer. */
    private String associate(Peer to, String password) {
        ask(to, password);
        return hex(client.takeMessages().get(0));
    }

    private void ask(Peer to, String password) {
        byte[] authentication = password.isEmpty()
                ? new byte[0]
                : Requests.hex("8a020780 8b03520301" + hex(element(0xac, Requests.text(0x80, password))));
        peer = to;
        client = new ScriptedClient(to);
        to.send(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        to.take();
        to.send(ScriptedClient.packets(Requests.connect(authentication, Requests.initiate(65_000))));
    }

    private boolean mayWrite() {
        String answer = write(GGIO + "$SP$Set$i8", "850105");
        assertThat(answer).isIn(WRITTEN, DENIED);
        return answer.equals(WRITTEN);
    }

    @Test
    void onlyTheRightPasswordAssociates() {
        restart(Map.of("password", "Sesam öffne"));

        assertThat(associate(scratch.connect(Q1), "")).contains(REJECTED + "a305a10302010e");
        assertThat(peer.isClosed()).isTrue();
        assertThat(associate(scratch.connect(Q1), "Sesam")).contains(REJECTED + "a305a10302010d");
        assertThat(peer.isClosed()).isTrue();
        associate(scratch.connect(Q1), "Sesam öffne");

        assertThat(mayWrite()).isTrue();
        assertThat(scratch.counter("refused.noPassword")).isOne();
        assertThat(scratch.counter("refused.wrongPassword")).isOne();
    }

    @Test
    void guessesFromOneAddressAreSlowedEvenSideBySideAndLockNobodyOut() {
        // A handover would forget the count.
        scratch = new Scratch(new MmsProtocol(), Fixtures.BAY, true);
        scratch.start(Map.of("password", "sesame"));
        for (int i = 0; i < 6; i++) {
            ask(scratch.connect(Q1, "10.0.1.9"), "guess " + i);
        }
        assertThat(scratch.counter("refused.wrongPassword")).isEqualTo(3);
        associate(scratch.connect(Q1, "10.0.1.7"), "sesame");
        assertThat(mayWrite()).isTrue();

        long guesses = 3;
        for (int seconds : new int[] {1, 2, 4}) {
            scratch.advance(Duration.ofSeconds(seconds).minusMillis(1));
            assertThat(scratch.counter("refused.wrongPassword")).isEqualTo(guesses);
            scratch.advance(Duration.ofMillis(1));
            assertThat(scratch.counter("refused.wrongPassword")).isEqualTo(++guesses);
        }

        ask(scratch.connect(Q1, "10.0.1.9"), "sesame");
        assertThat(client.takeMessages()).isEmpty();
        scratch.advance(Duration.ofSeconds(4));
        assertThat(client.takeMessages()).hasSize(1);
        assertThat(mayWrite()).isTrue();
    }

    @Test
    void thePasswordDecidesTheRightsAndAChangeReachesOpenAssociations() {
        restart(Map.of("password", "full", "readOnlyPassword", "look", "readOnlyAnonymous", "true"));
        associate(scratch.connect(Q1), "look");
        assertThat(mayWrite()).isFalse();
        associate(scratch.connect(Q1), "");
        assertThat(mayWrite()).isFalse();
        associate(scratch.connect(Q1), "full");
        scratch.handOver();
        assertThat(mayWrite()).isTrue();

        scratch.start(Map.of("password", "new", "readOnlyPassword", "full"));
        assertThat(mayWrite()).isFalse();
        assertThat(scratch.counter("closed.password")).isEqualTo(2);
    }

    @Test
    void theAllowListTakesAddressesAndCertificatesAndReachesOpenAssociations() {
        restart(Map.of("tlsPort", "3782", "allow", "10.0.1.0/24 !10.0.1.9, cn:Control centre"));

        assertThat(scratch.connect(Q1, "10.0.2.7").isClosed()).isTrue();
        assertThat(scratch.connect(Q1, "10.0.1.9").isClosed()).isTrue();
        assertThat(scratch.connect(TLS, "10.0.2.7", "Control").isClosed()).isTrue();
        associate(scratch.connect(TLS, "10.0.2.7", "Control centre"), "");
        Peer certified = peer;
        associate(scratch.connect(Q1, "10.0.1.7"), "");
        assertThat(mayWrite()).isTrue();

        scratch.start(Map.of("tlsPort", "3782", "allow", "tls"));
        assertThat(peer.isClosed()).isTrue();
        assertThat(certified.isClosed()).isFalse();
        assertThat(scratch.counter("refused.address")).isEqualTo(4);
        assertThatThrownBy(() -> scratch.start(Map.of("allow", "!10.0.1.9"))).hasMessageContaining("exceptions");
        assertThatThrownBy(() -> scratch.start(Map.of("allow", ","))).hasMessageContaining("expected an IP address");
    }

    @Test
    void thePlainPortCanBeTurnedOff() {
        restart(Map.of("port", "0", "tlsPort", "3782", "readOnly", "all,!cn:scada"));

        assertThatThrownBy(() -> scratch.connect(Q1)).hasMessageContaining("nothing listens");
        associate(scratch.connect(TLS, "10.0.1.7", "historian"), "");
        assertThat(mayWrite()).isFalse();
        associate(scratch.connect(TLS, "10.0.1.7", "scada"), "");
        assertThat(mayWrite()).isTrue();
        assertThatThrownBy(() -> scratch.start(Map.of("tlsPort", "103"))).hasMessageContaining("overlap");
    }

    @Test
    void aReadOnlyClientIsRefusedEveryChangingService() {
        start(Fixtures.BAY, true, Map.of());
        call(Requests.define("Q1CTRL/LLN0$Kept", GGIO + "$SP$Set$i8"));
        scratch.start(Map.of("readOnly", "127.0.0.1"));

        assertThat(mayWrite()).isFalse();
        assertThat(call(Conversation.command("SPCSO1$Oper", Conversation.operate(true, 1))))
                .isEqualTo(DENIED);
        assertThat(read(GGIO + "$CO$SPCSO2$SBO")).as("no selection").isEqualTo(results("8a00"));
        assertThat(answerTo(Requests.define("Q1CTRL/LLN0$New", GGIO + "$SP$Set$i8")))
                .isEqualTo(error("870103"));
        assertThat(answerTo(Requests.delete("Q1CTRL/LLN0$Kept"))).isEqualTo(error("870103"));
        assertThat(answerTo(FileRequests.delete("a.txt"))).isEqualTo(error("8b0106"));
        assertThat(exchange(confirmed(1, FileRequests.obtain("a.txt", "b.txt"))))
                .containsExactly(error("8b0106"));

        assertThat(scratch.counter("refused.readOnly")).isEqualTo(7);
        assertThat(scratch.get(GGIO + ".SPCSO1.stVal")).isEqualTo("false");
        assertThat(call(Requests.define("@Own", GGIO + "$SP$Set$i8"))).isEqualTo("8b00");
    }

    @Test
    void aReadOnlyClientTakesReportsButCannotEmptyABuffer() {
        count(1, 2);
        scratch.start(Map.of("readOnly", "plain"));

        assertThat(write(BUFFERED + "$PurgeBuf", ON)).isEqualTo(DENIED);
        assertThat(write(BUFFERED + "$TrgOps", "84020204")).isEqualTo(DENIED);
        assertThat(enable(BUFFERED)).hasSize(2);
        set(UNBUFFERED, "TrgOps", ALL_TRIGGERS);
        enable(UNBUFFERED);
        assertThat(set(UNBUFFERED, "GI", ON)).hasSize(1);
    }
}
