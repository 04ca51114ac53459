package io.hotbay.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.SerialMaster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The time of a 104 event, and the octets of a 101 interrogation. */
final class TelecontrolRows {
    static final int PORT = 2404;

    /** The first command of a derived point list. */
    static final int COMMAND = 0x6001;

    static final String EVENT = "104 command to its event, p50";

    private static final int MEASURANDS = 1000;
    private static final int SHORT_FLOAT = 13;
    private static final int INTERROGATION = 100;
    private static final int TERMINATION = 10;

    /** A value with its quality. */
    private static final int VALUE_OCTETS = 5;

    private static final int ADDRESS_OCTETS = 2;

    /** Control field, link address, type, qualifier, cause and common address. */
    private static final int HEADER_OCTETS = 6;

    /** The frame around those, and the poll that asks for it. */
    private static final int FRAMING_OCTETS = 6 + 5;

    private TelecontrolRows() {}

    static void event(Session session) throws Exception {
        session.add(Hotbay.start(
                session.newHome(), "run", session.file(Models.alone(1)), "--simulate", "--iec104-port", PORT));
        int echoPort = (int) session.program("tcp_echo").greeting();
        EventMaster ours = session.add(new EventMaster(Session.loopback(PORT), 1, COMMAND));
        EventMaster echo = session.add(new EventMaster(Session.loopback(echoPort), 1, COMMAND));
        List<List<Series>> times = session.interleave(
                List.of(() -> ours.round(session.seconds, false), () -> echo.round(session.seconds, true)));
        session.results.add(new Figure(EVENT, "µs", Series.of(times.get(0), Series::median))
                .against("TCP echo", Series.of(times.get(1), Series::median))
                .atMost(3));
    }

    /** The echo's request reaches a driver instead, and what comes back is the event of the input that it has set. */
    static void spontaneous(Session session) throws Exception {
        String component = Models.COMPONENT
                .replace(Repeater.class.getName(), Contact.class.getName())
                .replace("GGIO1", "LLN0");
        Path home = Jars.preinstall(session.newHome(), "example.contact", Contact.class, component);
        Hotbay device = session.add(Hotbay.start(home, "run", session.file(Models.alone(1)), "--iec104-port", PORT));
        device.awaitValue("DUTLD/LLN0.Loc.q", "good");
        Socket contact = session.add(new Socket(InetAddress.getLoopbackAddress(), Contact.PORT));
        contact.setTcpNoDelay(true);
        int echoPort = (int) session.program("tcp_echo").greeting();
        EventMaster ours = session.add(new EventMaster(Session.loopback(PORT), 1, COMMAND));
        EventMaster echo = session.add(new EventMaster(Session.loopback(echoPort), 1, COMMAND));
        List<List<Series>> times = session.interleave(List.of(
                () -> ours.round(session.seconds, contact.getOutputStream()), () -> echo.round(session.seconds, true)));
        session.results.add(new Figure("104 input to its event, p50", "µs", Series.of(times.get(0), Series::median))
                .against("TCP echo", Series.of(times.get(1), Series::median))
                .atMost(3));
    }

    static void interrogation(Session session) throws Exception {
        int perMeter = Models.MEASURANDS_PER_METER;
        Path points = Files.writeString(
                session.folder.resolve("points.csv"),
                "ioa,type,reference\n"
                        + Models.each(
                                MEASURANDS,
                                n -> "%d,M_ME_NC_1,DUTLD/MGGIO%d.AnIn%d\n"
                                        .formatted(0x4001 + n, n / perMeter + 1, n % perMeter + 1)));
        SerialMaster master = session.add(new SerialMaster(session.folder));
        Path model = session.file(Models.alone(MEASURANDS / perMeter));
        session.add(Hotbay.start(
                session.newHome(), "run", model, "--simulate", "--serial", master.device(), "--points", points));
        master.resetLink();
        master.drain();
        List<List<Double>> octets = session.interleaveCold(List.of(() -> interrogate(master), () -> leastOctets()));
        session.results.add(new Figure("101 interrogation of 1000 measurands", "octets", Series.of(octets.get(0)))
                .against("the least possible", Series.of(octets.get(1)))
                .atMost(1.05));
    }

    private static double interrogate(SerialMaster master) throws IOException {
        master.send(INTERROGATION, 6, 1, 0, 20);
        List<SerialMaster.Asdu> answers =
                master.pollUntil(asdu -> asdu.type() == INTERROGATION && asdu.cause() == TERMINATION);
        assertThat(answers.stream()
                        .filter(asdu -> asdu.type() == SHORT_FLOAT)
                        .mapToInt(SerialMaster.Asdu::count)
                        .sum())
                .as("measurands")
                .isEqualTo(MEASURANDS);
        return answers.stream()
                .mapToInt(asdu -> FRAMING_OCTETS + HEADER_OCTETS + asdu.body().length)
                .sum();
    }

    /** Sequences in the longest frames, between a confirmation and a termination. */
    private static double leastOctets() {
        int perFrame = (255 - HEADER_OCTETS - ADDRESS_OCTETS) / VALUE_OCTETS;
        int frames = (MEASURANDS + perFrame - 1) / perFrame;
        int overhead = FRAMING_OCTETS + HEADER_OCTETS + ADDRESS_OCTETS;
        return frames * overhead + MEASURANDS * VALUE_OCTETS + 2 * (overhead + 1);
    }
}
