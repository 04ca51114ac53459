package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Veth;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The time from launch to ready, and the memory a second later. Each start has a new home. */
final class StartRows {
    private static final int METERS = 10;
    private static final double SETTLE_SECONDS = 1;
    private static final Pattern IED = Pattern.compile("<IED\\s[^>]*?(?:/>|>.*?</IED>)", Pattern.DOTALL);

    private record Start(double seconds, double megabytes) {}

    private StartRows() {}

    static void oneIed(Session session) throws Exception {
        Veth bus = session.cable("bus");
        Path model = session.file(Models.alone(METERS));
        List<List<Start>> starts = session.interleave(
                List.of(() -> hotbay(session, "run", model, "--interface", bus.near()), () -> peer(model)));
        session.results.add(new Figure("One IED, from launch to ready", "s", Series.of(starts.get(0), Start::seconds))
                .against(PeerServer.NAME, Series.of(starts.get(1), Start::seconds))
                .atMost(3));
        session.results.add(new Figure("One IED, PSS", "MB", Series.of(starts.get(0), Start::megabytes)).atMost(160));
    }

    static void station(Session session) throws Exception {
        if (!Files.exists(session.station)) {
            session.results.note("The row `station` was left out: it needs a large SCL file, which `--station` names.");
            return;
        }
        // One character for each octet keeps any encoding as it is.
        String text;
        try (InputStream file = Files.newInputStream(session.station);
                InputStream in = session.station.toString().endsWith(".gz") ? new GZIPInputStream(file) : file) {
            text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
        Path whole = Files.writeString(session.folder.resolve("whole.scd"), text, StandardCharsets.ISO_8859_1);
        Path tenth = Files.writeString(session.folder.resolve("tenth.scd"), tenthOf(text), StandardCharsets.ISO_8859_1);
        List<List<Start>> starts = session.interleaveCold(
                List.of(() -> hotbay(session, "run", whole), () -> hotbay(session, "run", tenth)));
        String work = "A station of " + IED.matcher(text).results().count() + " IEDs, ";
        Series memory = Series.of(starts.get(0), Start::megabytes);
        session.results.add(new Figure(work + "from launch to ready", "s", Series.of(starts.get(0), Start::seconds))
                .against("a tenth of it", Series.of(starts.get(1), Start::seconds))
                .atMost(10));
        session.results.add(new Figure(work + "PSS", "MB", memory)
                .against("a tenth of it", Series.of(starts.get(1), Start::megabytes))
                .atMost(10));
        session.results.add(new Figure(work + "PSS", "MB", memory).atMost(1024));
    }

    /** Keeps every tenth IED, and all that is not an IED. */
    static String tenthOf(String scl) {
        Matcher ied = IED.matcher(scl);
        StringBuilder kept = new StringBuilder();
        for (int index = 1; ied.find(); index++) {
            ied.appendReplacement(kept, index % 10 == 0 ? "$0" : "");
        }
        return ied.appendTail(kept).toString();
    }

    private static Start hotbay(Session session, Object... arguments) throws Exception {
        Path home = session.newHome();
        long launchNs = System.nanoTime();
        try (Hotbay device = Hotbay.start(home, arguments)) {
            return ready(launchNs, device.pid());
        }
    }

    private static Start peer(Path model) throws Exception {
        long launchNs = System.nanoTime();
        try (Program server = PeerServer.start(model)) {
            return ready(launchNs, server.pid());
        }
    }

    private static Start ready(long launchNs, long pid) throws Exception {
        double seconds = (System.nanoTime() - launchNs) / 1e9;
        Session.pause(SETTLE_SECONDS);
        return new Start(seconds, Machine.pssMegabytes(pid));
    }
}
