package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.spi.protocol.Rehearsal;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** An association with Q1. Each test runs twice: on one machine, and with a handover before every call. */
@ParameterizedClass(name = "handovers: {0}")
@ValueSource(booleans = {false, true})
abstract class Bench {
    static final int Q1 = 102;
    static final int Q2 = 103;
    static final String GGIO = "Q1CTRL/GGIO1";
    static final String WRITTEN = "a5028100";
    static final byte[] STATUS = Requests.hex("800100");

    @Parameter
    boolean handovers;

    Scratch scratch;
    Rehearsal.Peer peer;
    ScriptedClient client;

    @BeforeEach
    void associate() {
        start(Fixtures.BAY, true, Map.of());
    }

    void start(SclFile file, boolean simulate, Map<String, String> settings) {
        scratch = new Scratch(handovers ? Forgetful.protocol() : new MmsProtocol(), file, simulate);
        scratch.start(settings);
        connect(Q1, 65_000);
    }

    void connect(int port, int pduSize) {
        peer = scratch.connect(port);
        client = new ScriptedClient(peer).associate(pduSize);
    }

    String call(byte[] service) {
        return hex(client.call(service));
    }

    String read(String... names) {
        return call(Requests.read(Requests.variables(names)));
    }

    /** Sends PDUs in one TCP segment, and returns the PDUs that come back. */
    List<String> exchange(byte[]... pdus) {
        ByteArrayOutputStream segment = new ByteArrayOutputStream();
        for (byte[] pdu : pdus) {
            segment.writeBytes(ScriptedClient.packets(Requests.data(pdu)));
        }
        peer.send(segment.toByteArray());
        return received();
    }

    List<String> received() {
        return client.take().stream().map(Bench::hex).toList();
    }

    /** Returns the one PDU that answers a service sent with invoke ID 1. */
    String answerTo(byte[] service) {
        List<String> answers = exchange(Requests.confirmed(1, service));
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    static String hex(byte[] octets) {
        return HexFormat.of().formatHex(octets);
    }

    /** Returns an element in hexadecimal, around content in hexadecimal. */
    static String tlv(int tag, String... content) {
        return hex(Requests.element(tag, Requests.hex(String.join("", content))));
    }

    static String text(int tag, String text) {
        return hex(Requests.text(tag, text));
    }

    static String results(String... results) {
        return tlv(0xa4, tlv(0xa1, results));
    }

    /** Returns a confirmed error for invoke ID 1. */
    static String error(String classAndCode) {
        return tlv(0xa2, "800101", tlv(0xa2, tlv(0xa0, classAndCode)));
    }

    static String response(int invokeId, String service) {
        return tlv(0xa1, hex(Requests.integer(2, invokeId)), service);
    }
}
