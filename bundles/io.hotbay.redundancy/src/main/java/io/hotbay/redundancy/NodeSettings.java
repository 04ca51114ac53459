package io.hotbay.redundancy;

import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.Arrays;
import java.util.List;

/** The settings of {@code io.hotbay.redundancy}. The times are those of IEC 62439-3. */
final class NodeSettings {
    private static final long NS_PER_MS = 1_000_000;

    static final Setting<List<String>> PRP = pair("prp", "The interfaces of PRP's LAN A and LAN B, as in eth0,eth1");
    static final Setting<List<String>> HSR = pair("hsr", "The interfaces of HSR's ring ports A and B, as in eth0,eth1");
    static final Setting<List<String>> QUADBOX = pair("quadbox", "The interfaces of a second ring, for a QuadBox");
    static final Setting<String> INTERLINK = name("interlink", "The third interface of a RedBox");
    static final Setting<String> TAP = name("tap", "The TAP device for the host's own traffic");
    static final Setting<Boolean> TAP_STREAMS =
            Setting.flag("tapStreams", true, "Whether GOOSE and Sampled Values reach the TAP device too");
    static final Setting<String> COUPLING = Setting.choice(
            "coupling",
            "none",
            List.of("none", "A", "B"),
            "The LAN of a PRP network that the interlink joins to the ring");
    static final Setting<Integer> NET_ID =
            Setting.integer("netId", 1, 1, 7, "The number of that PRP network, the same at both of its RedBoxes");
    static final Setting<String> MODE = Setting.choice(
            "mode", Mode.H.name(), Arrays.stream(Mode.values()).map(Mode::name).toList(), "How an HSR node forwards");
    static final Setting<String> DISCARD =
            Setting.choice("discard", "timed", List.of("timed", "window"), "The algorithm that discards duplicates");
    static final Setting<Integer> WINDOW =
            Setting.integer("window", 64, 1, WindowDiscard.WIDEST, "The width of the window, in frames");
    static final Setting<Integer> TABLE_BITS = Setting.integer(
            "tableBits",
            DuplicateTable.MOST_BITS,
            10,
            DuplicateTable.MOST_BITS,
            "The timed table holds 2 to this power frames, in 28 octets each");
    static final Setting<Integer> ENTRY_FORGET_MS =
            Setting.integer("entryForgetMs", 400, 10, 450, "EntryForgetTime: how long a frame is remembered");
    static final Setting<Integer> NODE_FORGET_MS = Setting.integer(
            "nodeForgetMs", 60_000, 1000, 3_600_000, "NodeForgetTime: how long a silent node stays in the tables");
    static final Setting<Integer> LIFE_CHECK_MS =
            Setting.integer("lifeCheckMs", 2000, 100, 60_000, "LifeCheckInterval: the time between supervision frames");
    static final Setting<Integer> SUPERVISION_OCTET =
            Setting.integer("supervisionOctet", 0, 0, 255, "The last octet of the supervision frames' group address");
    static final Setting<Integer> SUPERVISION_VLAN =
            Setting.integer("supervisionVlan", 0, 0, 4094, "The VLAN of the supervision frames; 0 for no tag");
    static final Setting<List<String>> LCCH =
            Setting.list("lcch", "The LCCH nodes to fill in; empty for all that have RedChLiv");

    static final List<Setting<?>> ALL = List.of(
            PRP,
            HSR,
            TAP,
            TAP_STREAMS,
            INTERLINK,
            COUPLING,
            NET_ID,
            QUADBOX,
            MODE,
            DISCARD,
            WINDOW,
            TABLE_BITS,
            ENTRY_FORGET_MS,
            NODE_FORGET_MS,
            LIFE_CHECK_MS,
            SUPERVISION_OCTET,
            SUPERVISION_VLAN,
            LCCH);

    private NodeSettings() {}

    static long nanoseconds(Settings settings, Setting<Integer> milliseconds) {
        return settings.get(milliseconds) * NS_PER_MS;
    }

    /** Returns how long a port or a node may be silent and still count as live: one supervision frame may be lost. */
    static long livenessNs(Settings settings) {
        return nanoseconds(settings, LIFE_CHECK_MS) * 5 / 2;
    }

    private static Setting<String> name(String key, String description) {
        return new Setting<>(key, "", description, text -> {
            if (!text.matches("[!-~&&[^/:%,]]{0,15}") || text.matches("\\.\\.?")) {
                throw new IllegalArgumentException("expected an interface's name, of 15 characters at most");
            }
            return text;
        });
    }

    private static Setting<List<String>> pair(String key, String description) {
        return new Setting<>(key, "", description, NodeSettings::parsePair);
    }

    private static List<String> parsePair(String text) {
        if (text.isEmpty()) {
            return List.of();
        }
        List<String> names =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        if (names.size() != 2 || names.contains("") || names.get(0).equals(names.get(1))) {
            throw new IllegalArgumentException("expected two different interfaces, as in eth0,eth1");
        }
        return names;
    }
}
