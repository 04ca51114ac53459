package io.hotbay.web.view;

import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the protocols say of themselves. They answer on their own threads, the trip path's among them, so an answer
 * serves everybody for a second. Any thread may call it.
 */
public final class Tables {
    static final long FRESH_NS = TimeUnit.SECONDS.toNanos(1);

    private static final List<String> TELECONTROL = List.of("iec101", "iec104");
    private static final int FRAMES_SHOWN = 8;
    private static final Pattern PORT_STATE = Pattern.compile("(.*) (live|silent), heard (.*)");

    /** One port of the PRP or HSR node. */
    public record Lan(
            String port,
            String name,
            String state,
            String heard,
            String sent,
            String received,
            String errors,
            String wrongLan) {}

    private static final class Answer {
        boolean known;
        long takenNs;
        List<Map<String, String>> rows = List.of();
    }

    private final Management management;
    private final Clock clock;
    private final Map<String, Answer> answers = new ConcurrentHashMap<>();

    Tables(Management management, Clock clock) {
        this.management = management;
        this.clock = clock;
    }

    /** Returns a protocol's rows on a topic; none if it does not run. */
    public List<Map<String, String>> rows(String protocol, String topic) {
        Answer answer = answers.computeIfAbsent(protocol + ':' + topic, absent -> new Answer());
        synchronized (answer) {
            if (!answer.known || clock.nowNs() - answer.takenNs >= FRESH_NS) {
                answer.rows = ask(protocol, topic);
                answer.takenNs = clock.nowNs();
                answer.known = true;
            }
            return answer.rows;
        }
    }

    private List<Map<String, String>> ask(String protocol, String topic) {
        try {
            return management.describe(protocol, topic);
        } catch (ConfigurationException notRunning) {
            return List.of();
        }
    }

    /** Returns the streams; a stranger that several SubNetworks hear stands once. */
    public List<Map<String, String>> streams(String protocol) {
        Set<List<String>> heard = new HashSet<>();
        return rows(protocol, "streams").stream()
                .filter(row -> !"heard".equals(row.get("direction"))
                        || heard.add(Arrays.asList(row.get("stream"), row.get("destination"), row.get("appId"))))
                .toList();
    }

    public List<Lan> lans() {
        Map<String, String> node = new HashMap<>();
        rows("redundancy", "status").forEach(row -> node.put(row.get("name"), row.get("value")));
        List<Lan> lans = new ArrayList<>();
        for (String port : List.of("A", "B", "C", "D")) {
            Matcher state = PORT_STATE.matcher(node.getOrDefault("port" + port, ""));
            if (state.matches()) {
                lans.add(new Lan(
                        port,
                        state.group(1),
                        state.group(2),
                        state.group(3),
                        node.getOrDefault("lreCntTx" + port, ""),
                        node.getOrDefault("lreCntRx" + port, ""),
                        node.getOrDefault("lreCntErrors" + port, ""),
                        node.getOrDefault("lreCntErrWrongLan" + port, "")));
            }
        }
        return lans;
    }

    /** Returns the slaves with their lines, masters and last frames. */
    public Map<String, Object> telecontrol() {
        Status status = management.status();
        return Map.of(
                "ports",
                        status.ports().stream()
                                .filter(port -> port.state().matches("(?s).*\\(iec10[14] .*"))
                                .toList(),
                "protocols",
                        status.protocols().stream()
                                .filter(each -> TELECONTROL.contains(each.name()))
                                .toList(),
                "connections", rows("iec104", "connections"),
                "frames",
                        TELECONTROL.stream()
                                .flatMap(protocol -> rows(protocol, "trace").stream())
                                .sorted(Comparator.<Map<String, String>, String>comparing(
                                                row -> row.getOrDefault("time", ""))
                                        .reversed())
                                .limit(FRAMES_SHOWN)
                                .toList());
    }

    /** Returns the points; one that several lines or masters have stands once. */
    public List<Map<String, String>> points() {
        return TELECONTROL.stream()
                .flatMap(protocol -> rows(protocol, "points").stream())
                .distinct()
                .toList();
    }
}
