package io.hotbay.monitor.watch;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.AsduText;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The masters of IEC 60870-5-104, with the types that pass and the commands that they give. */
public final class Masters {
    private static final Profile PROFILE = new Profile(2, 2, 3, 249, ZoneOffset.UTC);

    private record Link(Row row, Map<String, Long> types) {}

    private final Findings findings;
    private final Register<Link> links;
    private final Register<Row> commands;

    public Masters(Findings findings) {
        this.findings = findings;
        links = findings.register("iec104Masters");
        commands = findings.register("iec104Commands");
    }

    /** Takes a whole frame, and returns whether it is well formed. */
    public boolean onFrame(byte[] frame, Endpoint master, Endpoint station) {
        Link link = links.entry(
                List.of(master.host(), station),
                () -> new Link(ends(master, station).with("state", "unknown").with("apdus", 0L), new TreeMap<>()));
        if (link == null) {
            return true;
        }
        link.row.count("apdus");
        if (!Apdu.isInformation(frame)) {
            int function = Apdu.function(frame);
            if (function == Apdu.START_CON || function == Apdu.STOP_CON) {
                link.row.with("state", function == Apdu.START_CON ? "started" : "stopped");
            }
            return true;
        }
        byte[] octets = Apdu.asdu(frame);
        if (octets.length < PROFILE.headerSize()) {
            return false;
        }
        link.row.with("state", "started");
        Asdu asdu = new Asdu(PROFILE, octets);
        TypeId type = asdu.type();
        link.types.merge(type == null ? "other" : type.name(), 1L, Long::sum);
        if (type != null && type.element().isCommand() && asdu.isWhole()) {
            onCommand(asdu, type, master, station);
        }
        return true;
    }

    private void onCommand(Asdu asdu, TypeId type, Endpoint master, Endpoint station) {
        Row row = commands.entry(
                List.of(master.host(), station, asdu.commonAddress(), asdu.objectAddress(), type),
                () -> ends(master, station)
                        .with("commonAddress", asdu.commonAddress())
                        .with("ioa", asdu.objectAddress())
                        .with("count", 0L));
        if (row == null) {
            return;
        }
        int cause = asdu.cause();
        if (cause == Cot.ACTIVATION || cause == Cot.DEACTIVATION) {
            row.count("count").with("frame", findings.frame()).with("result", "unanswered");
            row.with("command", Text.of(AsduText.of(PROFILE, asdu.octets())));
        } else if ((cause & Cot.NEGATIVE) != 0 || cause >= Cot.UNKNOWN_TYPE) {
            row.with("result", "refused");
        } else {
            row.with("result", cause == Cot.TERMINATION ? "done" : "confirmed");
        }
    }

    private static Row ends(Endpoint master, Endpoint station) {
        return new Row().with("master", master.host()).with("station", station.toString());
    }

    public void describe(Map<String, List<Map<String, Object>>> tables) {
        links.describe(tables, link -> link.row.with("types", new TreeMap<>(link.types)));
        commands.describe(tables, row -> row);
    }
}
