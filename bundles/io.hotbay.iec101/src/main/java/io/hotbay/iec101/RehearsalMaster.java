package io.hotbay.iec101;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Rehearsal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Plays the master in a rehearsal, on the default profile and the derived point list. For one thread. */
final class RehearsalMaster {
    private static final String DEVICE = "rehearsal";
    private static final int ROUNDS = 10;
    private static final int MAX_POLLS = 32;
    private static final int LINK_ADDRESS = 1;
    private static final HexFormat HEX = HexFormat.of();

    private final Rehearsal rehearsal;
    private final Rehearsal.Peer line;
    private int countBit;

    private RehearsalMaster(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        line = rehearsal.line(DEVICE);
    }

    /** Goes through start-up, interrogation, events and commands, and throws at a wrong answer. */
    static void play(Rehearsal rehearsal) {
        rehearsal.start(Map.of(LinkSettings.SERIAL.key(), DEVICE));
        RehearsalMaster master = new RehearsalMaster(rehearsal);
        master.exchange(Frame.REQUEST_STATUS, Frame.NO_DATA);
        master.exchange(Frame.RESET_LINK, Frame.NO_DATA);
        master.expect("46010401000000", "46010402000000");
        for (int round = 0; round < ROUNDS; round++) {
            master.playRound(round % 2 == 0, round + 1);
        }
    }

    private void playRound(boolean on, int measurement) {
        rehearsal.set("ALD/GGIO1.AnIn1.mag.f", Integer.toString(measurement));
        rehearsal.set("ALD/GGIO1.Ind1.stVal", Boolean.toString(on));
        expect("1e010301....0" + (on ? 1 : 0) + ".*", "24010301.*");

        request("64010601000014");
        expect("64010701000014", "01..1401.*", "03..1401.*", "0d..1401.*", "64010a01000014");

        String state = on ? "2" : "1";
        request("2e01060101608" + state);
        expect("2e01070101608" + state);
        if (measurement % 4 == 1) {
            rehearsal.handOver();
        }
        request("2e01060101600" + state);
        expect("2e01070101600" + state, "1f010b01....0" + state + ".*", "2e010a0101600" + state);

        request("2e01060101600" + state);
        expect("2e01470101600" + state);
    }

    private void request(String asdu) {
        counted(Frame.SEND_CONFIRMED, HEX.parseHex(asdu));
    }

    /** Polls until nothing waits, and compares the ASDUs in hexadecimal with patterns. */
    private void expect(String... patterns) {
        List<String> asdus = new ArrayList<>();
        Frame reply = counted(Frame.REQUEST_CLASS_2, Frame.NO_DATA);
        while (reply.has(Frame.ACD) && asdus.size() < MAX_POLLS) {
            reply = counted(Frame.REQUEST_CLASS_1, Frame.NO_DATA);
            asdus.add(HEX.formatHex(reply.userData()));
        }
        boolean right = asdus.size() == patterns.length
                && IntStream.range(0, patterns.length)
                        .allMatch(i -> asdus.get(i).matches(patterns[i]));
        if (!right) {
            throw new IllegalStateException("the 101 slave sent " + asdus + " instead of " + List.of(patterns));
        }
    }

    private Frame counted(int function, byte[] userData) {
        countBit ^= Frame.FCB;
        return exchange(function | Frame.FCV | countBit, userData);
    }

    private Frame exchange(int control, byte[] userData) {
        line.send(new Frame(Frame.PRIMARY | control, LINK_ADDRESS, userData).encode(1));
        Octets reply = new Octets();
        line.take().forEach(octets -> reply.append(octets, 0, octets.length));
        if (reply.length() > 0 && Scan.of(reply, 1) instanceof Scan.Whole whole && whole.size() == reply.length()) {
            return whole.frame();
        }
        throw new IllegalStateException(
                "the 101 slave replied '" + HEX.formatHex(reply.toByteArray()) + "', which is no frame");
    }
}
