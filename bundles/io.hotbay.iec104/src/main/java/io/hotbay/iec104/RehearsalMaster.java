package io.hotbay.iec104;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.spi.protocol.Rehearsal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Plays the master in a rehearsal, on the derived point list. For one thread. */
final class RehearsalMaster {
    private static final int PORT = 2404;
    private static final int ROUNDS = 16;
    private static final HexFormat HEX = HexFormat.of();

    private final Rehearsal rehearsal;
    private final Rehearsal.Peer connection;
    private int sent;
    private int received;

    private RehearsalMaster(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        connection = rehearsal.connect(PORT);
    }

    /** Goes through start, interrogation, events, commands and stop, and throws at a wrong answer. */
    static void play(Rehearsal rehearsal) {
        rehearsal.start(Map.of(NetworkSettings.PORT.key(), Integer.toString(PORT)));
        RehearsalMaster master = new RehearsalMaster(rehearsal);
        master.connection.send(Apdu.unnumbered(Apdu.START_ACT));
        master.expect("68040b000000", "46010400010000000000", "46010400020000000000");
        for (int round = 0; round < ROUNDS; round++) {
            master.playRound(round % 2 == 0, round + 1);
        }
        master.connection.send(Apdu.unnumbered(Apdu.STOP_ACT));
        master.expect("680423000000");
        master.connection.close();
    }

    private void playRound(boolean on, int measurement) {
        rehearsal.set("ALD/GGIO1.Ind1.stVal", Boolean.toString(on));
        rehearsal.set("ALD/GGIO1.AnIn1.mag.f", Integer.toString(measurement));
        expect("1e0103000100......0" + (on ? 1 : 0) + ".*", "240103000100.*");
        request("64010600010000000014");
        expect("64010700010000000014", "01..14000100.*", "03..14000100.*", "0d..14000100.*", "64010a00010000000014");
        String state = on ? "2" : "1";
        request("2e01060001000160008" + state);
        expect("2e01070001000160008" + state);
        if (measurement % 4 == 1) {
            rehearsal.handOver();
        }
        request("2e01060001000160000" + state);
        expect("2e01070001000160000" + state, "1f010b000100......0" + state + ".*", "2e010a0001000160000" + state);
    }

    private void request(String asdu) {
        connection.send(Apdu.information(sent++, received, HEX.parseHex(asdu)));
    }

    /** Compares the ASDUs and the other frames that have come, in hexadecimal, with patterns; then acknowledges. */
    private void expect(String... patterns) {
        List<String> heard = new ArrayList<>();
        for (byte[] frame : connection.take()) {
            received += Apdu.isInformation(frame) ? 1 : 0;
            heard.add(HEX.formatHex(Apdu.isInformation(frame) ? Apdu.asdu(frame) : frame));
        }
        if (heard.size() != patterns.length
                || !IntStream.range(0, patterns.length)
                        .allMatch(i -> heard.get(i).matches(patterns[i]))) {
            throw new IllegalStateException("the 104 slave sent " + heard + " instead of " + List.of(patterns));
        }
        connection.send(Apdu.supervisory(received));
    }
}
