package io.hotbay.mms;

import static io.hotbay.mms.Requests.confirmed;
import static io.hotbay.mms.ScriptedClient.packets;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.protocol.Rehearsal;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends Bench {
    @ParameterizedTest
    @CsvSource({
        "a005 020107 a300, a406 800107 810101, rejected.unknownService",
        "a006 020107 bf4b00, a406 800107 810101, rejected.unknownService",
        "a008 020107 3000 800100, a406 800107 810102, rejected.unknownModifier",
        "a007 020107 a402a105, a406 800107 810104, rejected.invalidArgument",
        "a003 020107, a406 800107 810104, rejected.invalidArgument",
        "a005 020107, a403 850101, rejected.invalidPdu",
        "a00a 02050100000000 800100, a403 850101, rejected.invalidPdu",
        "8b00 8b00, a403 850101, rejected.invalidPdu",
        "bf6300, a403 850100, rejected.unknownPdu",
        "a103 020107, a403 820102, rejected.unexpectedPdu",
        "a800, a403 850102, rejected.unexpectedPdu"
    })
    void aBadPduIsRejectedAndCountedAndTheAssociationLivesOn(String pdu, String reject, String counter) {
        assertThat(exchange(Requests.hex(pdu))).containsExactly(reject.replace(" ", ""));
        assertThat(scratch.counter(counter)).isOne();
        assertThat(call(STATUS)).startsWith("a006");
    }

    @ParameterizedTest
    @CsvSource({
        "474554202f, dropped.badTpkt",
        "03000004, dropped.badTpkt",
        "03000007 09f080, dropped.badCotp",
        "0300000b 06e0 0000 0007 00, dropped.badCotp",
        "03000007 02f080, dropped.badSession",
        "03000009 02f080 0d00, dropped.badSession",
        "0300000a 02f080 01ff00, dropped.badSession",
        "0300000d 02f080 01000100 6105, dropped.badPresentation",
        "03000016 02f080 01000100 6109 3007 020105 a0028b00, dropped.badPresentation"
    })
    void aBreachBelowMmsAbortsThatConnectionAlone(String octets, String counter) {
        ScriptedClient bystander = new ScriptedClient(scratch.connect(Q1)).associate(8000);
        peer.send(Requests.hex(octets));

        assertThat(client.takeMessages()).containsExactly(Requests.hex("1903110105"));
        assertThat(peer.isClosed()).isTrue();
        assertThat(scratch.counter(counter)).isOne();
        assertThat(hex(bystander.call(STATUS))).startsWith("a006");
    }

    @Test
    void aRequestAboveTheNegotiatedSizeIsRejectedAndAnEndlessOneIsCutOff() {
        connect(Q1, 100);
        assertThat(answerTo(Requests.read(Requests.variables(GGIO + "x".repeat(100)))))
                .isEqualTo("a406800101850101");

        peer.send(packets(new byte[70_000]));
        assertThat(peer.isClosed()).isTrue();
        assertThat(scratch.counter("dropped.tooLong")).isOne();
    }

    @Test
    void alternateAccessNestedWithoutEndIsRejected() {
        String access = "820100";
        for (int i = 0; i < 100; i++) {
            access = tlv(0xa0, "810100", tlv(0x30, access));
        }
        String entry = tlv(0x30, tlv(0xa0, hex(Requests.name(GGIO))), tlv(0xa5, access));

        assertThat(answerTo(Requests.read(Requests.hex(tlv(0xa0, entry))))).isEqualTo("a406800101810108");
    }

    @Test
    void damagedConversationsNeverMakeTheMachineThrow() {
        ByteArrayOutputStream script = new ByteArrayOutputStream();
        script.writeBytes(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        script.writeBytes(packets(Requests.connect(Requests.initiate(8000))));
        List<byte[]> services = Conversation.services();
        for (int i = 0; i < services.size(); i++) {
            script.writeBytes(packets(Requests.data(confirmed(i, services.get(i)))));
        }
        Random random = new Random(handovers ? 1 : 2);
        for (int round = 0; round < 1500; round++) {
            byte[] damaged = script.toByteArray();
            for (int i = 0; i < 4; i++) {
                int at = random.nextInt(damaged.length);
                damaged[at] = (byte) (random.nextBoolean() ? random.nextInt() : damaged[at] + random.nextInt(-2, 3));
            }
            Rehearsal.Peer other = scratch.connect(Q1);
            other.send(damaged);
            other.close();
        }

        assertThat(List.of("dropped.badCotp", "dropped.badSession", "rejected.invalidArgument", "refused.nonExistent"))
                .allMatch(counter -> scratch.counter(counter) > 0);
        assertThat(call(STATUS)).startsWith("a006");
    }
}
