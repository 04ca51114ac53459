package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.setting.Settings;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A node's rows for the console. The counters have the names of the MIB in IEC 62439-3. For the slot's thread only. */
final class Reports {
    private final long mac;
    private final Layout layout;
    private final Settings settings;
    private final Port[] ports;
    private final NodeTable nodes;
    private final ProxyTable proxies;
    private final Copies copies;

    Reports(
            long mac,
            Layout layout,
            Settings settings,
            Port[] ports,
            NodeTable nodes,
            ProxyTable proxies,
            Copies copies) {
        this.mac = mac;
        this.layout = layout;
        this.settings = settings;
        this.ports = ports;
        this.nodes = nodes;
        this.proxies = proxies;
        this.copies = copies;
    }

    static String age(long heardNs, long nowNs) {
        long ms = TimeUnit.NANOSECONDS.toMillis(Math.max(0, nowNs - heardNs));
        return heardNs == 0 ? "never" : BigDecimal.valueOf(ms, 3).toPlainString() + 's';
    }

    List<Map<String, String>> describe(String topic, long nowNs) {
        return switch (topic) {
            case "status" -> status(nowNs);
            case "nodes" -> nodeRows(nowNs);
            case "proxies" -> proxies.describe(layout, nowNs);
            default -> List.of();
        };
    }

    private List<Map<String, String>> nodeRows(long nowNs) {
        return nodes.describe(Integer.bitCount(layout.maskOf(Role.LAN, Role.RING, Role.COUPLED)), nowNs);
    }

    private List<Map<String, String>> status(long nowNs) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("node", kind());
        values.put("address", Frames.text(mac));
        if (layout.isRing()) {
            values.put("mode", settings.get(NodeSettings.MODE));
        }
        values.put("discard", settings.get(NodeSettings.DISCARD));
        Endpoint.Redundant endpoint = layout.endpoint();
        if (!endpoint.tap().isEmpty()) {
            values.put("tap", endpoint.tap());
        }
        int last = endpoint.interfaces().size();
        for (int side = Layout.A; side <= last; side++) {
            long heardNs = ports[side].heardNs();
            boolean live = heardNs != 0 && nowNs - heardNs < NodeSettings.livenessNs(settings);
            values.put(
                    "port" + Layout.letterOf(side),
                    ports[side].side.interfaceName() + (live ? " live" : " silent") + ", heard " + age(heardNs, nowNs));
        }
        for (int side = Layout.A; side <= last; side++) {
            addCounters(values, Layout.letterOf(side), ports[side]);
        }
        values.put("lreCntNodes", nodes.count(nowNs));
        values.put("lreCntProxyNodes", proxies.count(nowNs));
        return values.entrySet().stream().map(Reports::row).toList();
    }

    private void addCounters(Map<String, Object> values, char letter, Port port) {
        values.put("lreCntTx" + letter, port.sent.get());
        values.put("lreCntRx" + letter, port.received.get() - port.unnumbered.get());
        values.put("lreCntErrors" + letter, port.errors.get());
        values.put("lreCntErrWrongLan" + letter, port.wrongLan.get());
        values.put("lreCntUnique" + letter, copies.areCounted() ? port.first.get() - port.paired.get() : "-");
        values.put("lreCntDuplicate" + letter, port.second.get());
        values.put("lreCntMulti" + letter, copies.areCounted() ? port.further.get() : "-");
        values.put("lreCntOwnRx" + letter, port.own.get());
    }

    private String kind() {
        String family = layout.isRing() ? "HSR" : "PRP";
        if (layout.maskOf(Role.COUPLED) != 0) {
            return "RedBox from HSR to LAN " + settings.get(NodeSettings.COUPLING) + " of PRP network "
                    + settings.get(NodeSettings.NET_ID);
        }
        return family + (layout.isQuadBox() ? " QuadBox" : layout.isRedBox() ? " RedBox" : " node");
    }

    private static Map<String, String> row(Map.Entry<String, Object> entry) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put("name", entry.getKey());
        row.put("value", entry.getValue().toString());
        return row;
    }
}
