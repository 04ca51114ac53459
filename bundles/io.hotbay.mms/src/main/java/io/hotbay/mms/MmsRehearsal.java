package io.hotbay.mms;

import static io.hotbay.mms.ScriptedClient.check;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Rehearsal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Plays a client through every service, with commands and with handovers in mid-message, and checks the answers. */
final class MmsRehearsal {
    private static final int PORT = 102;
    private static final int PDU_SIZE = 8000;
    private static final int ROUNDS = 10;
    private static final int CHANGES = 10;
    private static final byte[] TRUE = Requests.hex("830101");
    private static final String WRITTEN = "a502 8100";

    private final Rehearsal rehearsal;
    private final Ied ied;
    private final String domain;
    private final Rehearsal.Peer peer;
    private final ScriptedClient client;

    private MmsRehearsal(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        ied = rehearsal.station().ieds().get(0);
        domain = ied.model().devices().get(0).name();
        peer = rehearsal.connect(PORT);
        client = new ScriptedClient(peer).associate(PDU_SIZE);
    }

    static void play(Rehearsal rehearsal) {
        rehearsal.start(Map.of("port", Integer.toString(PORT)));
        for (int round = 0; round < ROUNDS; round++) {
            MmsRehearsal association = new MmsRehearsal(rehearsal);
            boolean on = round % 2 == 0;
            association.browse();
            association.readAcrossHandover(on);
            association.operate(on, round);
            association.report(on);
            FileRehearsal.play(rehearsal, association.client);
            association.end();
        }
    }

    private void browse() {
        check(holds(client.call(Requests.nameList(Requests.DOMAINS, "", "")), domain), "the domains");
        check(holds(client.call(Requests.nameList(Requests.VARIABLES, domain, "CSWI1")), "CSWI1$ST$Pos"), "the names");
        check(holds(client.call(Requests.nameList(Requests.VARIABLE_LISTS, domain, "")), "LLN0$Events"), "the lists");
        check(holds(client.call(Requests.typeOf(domain + "/GGIO1")), "stVal"), "a type");
        check(holds(client.call(Requests.membersOf(domain + "/LLN0$Events")), "GGIO1$ST$Ind1"), "a data set");
        check(client.call(Requests.hex("8200"))[0] == (byte) 0xa2, "identify");
        expect(Requests.hex("800100"), "a006 800100 810100", "status");
        check(client.call(Requests.read(Requests.dataSet(domain + "/LLN0$Events"))).length > 16, "a data set's values");
        check(client.call(Requests.read(Requests.variables(domain + "/GGIO1"))).length > 16, "a node's values");
        expect(Requests.read(Requests.variables(domain + "/Absent")), "a405 a103 80010a", "an absent variable");
        check(client.ask(Requests.hex("a300")).get(0)[0] == (byte) 0xa4, "an unknown service");
    }

    private void readAcrossHandover(boolean on) {
        rehearsal.set(domain + "/GGIO1.Ind1.stVal", Boolean.toString(on));
        byte[] read = Requests.read(Requests.variables(domain + "/GGIO1$ST$Ind1$stVal"));
        byte[] packet = ScriptedClient.packets(Requests.data(Requests.confirmed(1000, read)));
        peer.send(Arrays.copyOf(packet, packet.length / 2));
        rehearsal.handOver();
        peer.send(Arrays.copyOfRange(packet, packet.length / 2, packet.length));
        byte[] expected = Requests.hex("a10b 020203e8 a405 a103 8301" + (on ? "01" : "00"));
        check(Arrays.equals(client.take().get(0), expected), "a read across a handover");
    }

    private void operate(boolean on, int number) {
        byte[] status = Requests.variables(domain + "/GGIO1$ST$Ind1$stVal");
        expect(Requests.write(status, Requests.hex("830101")), "a503 800103", "a write to a status");
        expect(command("GGIO1", "SPCSO1", "Oper", on, number), WRITTEN, "a direct command");
        List<byte[]> refused = client.ask(command("CSWI1", "Pos", "Oper", on, number));
        check(refused.size() == 2 && holds(refused.get(0), "LastApplError"), "a command without its select");
        expect(command("CSWI1", "Pos", "SBOw", on, number), WRITTEN, "a select");
        List<byte[]> done = client.ask(command("CSWI1", "Pos", "Oper", on, number));
        check(done.size() == 2 && holds(done.get(1), "CSWI1$CO$Pos$Oper"), "a command's termination");
        check(!holds(done.get(1), "LastApplError"), "a command's success");
    }

    private void report(boolean on) {
        String buffered = domain + "/LLN0$BR$Buffered01$";
        String unbuffered = domain + "/LLN0$RP$Unbuffered01$";
        expect(Requests.define("@Own", domain + "/GGIO1$ST$Ind1"), "8b00", "a new data set");
        expect(setting(unbuffered + "DatSet", Requests.text(0x8a, "@Own")), WRITTEN, "the choice of a data set");
        expect(setting(buffered + "PurgeBuf", TRUE), WRITTEN, "a purge");
        for (String block : List.of(buffered, unbuffered)) {
            expect(setting(block + "OptFlds", Requests.hex("8403067f80")), WRITTEN, "the optional fields");
            expect(setting(block + "RptEna", TRUE), WRITTEN, "enabling reports");
            List<byte[]> answers = client.ask(setting(block + "GI", TRUE));
            check(answers.size() == 2 && holds(answers.get(1), "GGIO1$ST$Ind1"), "an interrogation");
        }
        rehearsal.handOver();
        for (int change = 0; change < CHANGES; change++) {
            rehearsal.set(domain + "/GGIO1.Ind1.stVal", Boolean.toString(on == (change % 2 != 0)));
            List<byte[]> reports = client.take();
            check(reports.size() == 2 && holds(reports.get(1), "GGIO1$ST$Ind1"), "the reports of a change");
        }
        expect(Requests.delete("@Own"), "ad06 800101 810100", "deleting a data set that is in use");
    }

    private static byte[] setting(String name, byte[] data) {
        return Requests.write(Requests.variables(name), data);
    }

    private void end() {
        client.send(Requests.hex("8b00"));
        check(Arrays.equals(client.take().get(0), Requests.hex("8c00")), "conclude");
        peer.send(ScriptedClient.packets(Requests.release()));
        check(client.takeMessages().size() == 1 && peer.isClosed(), "the release");
    }

    private byte[] command(String node, String object, String service, boolean on, int number) {
        NodeModel model = Objects.requireNonNull(ied.model().node(domain + '/' + node), node);
        Variable structure = Objects.requireNonNull(model.find(object + '.' + service, Fc.CO), service);
        return Requests.write(
                Requests.variables(domain + '/' + node + "$CO$" + object + '$' + service),
                Requests.command(structure, on ? 1 : 0, number));
    }

    private void expect(byte[] service, String response, String what) {
        check(Arrays.equals(client.call(service), Requests.hex(response)), what);
    }

    private static boolean holds(byte[] answer, String text) {
        return new String(answer, StandardCharsets.ISO_8859_1).contains(text);
    }
}
