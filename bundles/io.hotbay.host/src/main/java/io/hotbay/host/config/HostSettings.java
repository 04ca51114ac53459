package io.hotbay.host.config;

import io.hotbay.core.StationOptions;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.spi.setting.Setting;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The settings that belong to no protocol. */
public final class HostSettings {
    /** What runs. Read at the start only. */
    public static final String STATION = "io.hotbay.station";

    public static final Setting<String> SCL = Setting.text("scl", "", "The SCL file");
    public static final Setting<List<String>> IEDS =
            Setting.list("ieds", "The IEDs to run; empty for all that have a server");
    public static final Setting<Boolean> SIMULATE =
            Setting.flag("simulate", false, "Whether to stand in for missing applications");
    public static final Setting<Integer> COMMAND_MAX_AGE_MS = Setting.integer(
            "commandMaxAgeMs",
            (int) StationOptions.DEFAULT_COMMAND_MAX_AGE.toMillis(),
            10,
            60_000,
            "How long a command may be held before it is refused");
    public static final Setting<Integer> HANG_MS = Setting.integer(
            "hangMs",
            2000,
            200,
            600_000,
            "How long one call into a protocol or application may last before its thread is replaced");

    public static final Setting<Integer> PROCESS_HANG_MS = Setting.integer(
            "processHangMs",
            500,
            100,
            600_000,
            "How long one call on the thread that carries trips may compute or wait before that thread is replaced");

    /** Where GOOSE and SV go without link redundancy. */
    public static final String ETHERNET = "io.hotbay.ethernet";

    public static final Setting<String> INTERFACE =
            Setting.text("interface", "", "The interface for GOOSE and SV; empty for an Ethernet inside the process");

    public static final Setting<Map<String, String>> SUB_NETWORKS = new Setting<>(
            "subNetworks",
            "",
            "SubNetworks that have an interface of their own, as in ProcessBus=eth1,StationBus=eth0",
            HostSettings::pairs);

    /** How bundles are replaced. */
    public static final String SWAP = "io.hotbay.swap";

    public static final Setting<Integer> PROBATION_MS =
            Setting.integer("probationMs", 2000, 0, 600_000, "How long the old bundle stays ready to take over again");
    public static final Setting<Integer> START_MS = Setting.integer(
            "startMs", 30_000, 1000, 600_000, "How long a bundle may take to start, to plan, to rehearse or to stop");
    public static final Setting<Integer> GRACE_MS = Setting.integer(
            "graceMs", 30_000, 0, 3_600_000, "How long slots wait for a protocol bundle that was stopped");

    /** The declarations, by PID. */
    public static final Map<String, List<Setting<?>>> DECLARED = Map.of(
            STATION,
            List.of(SCL, IEDS, SIMULATE, COMMAND_MAX_AGE_MS, HANG_MS, PROCESS_HANG_MS),
            ServiceSettings.PID,
            ServiceSettings.ALL,
            ETHERNET,
            List.of(INTERFACE, SUB_NETWORKS),
            SWAP,
            List.of(PROBATION_MS, START_MS, GRACE_MS));

    private HostSettings() {}

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new TreeMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            int equals = pair.lastIndexOf('=');
            String name = pair.substring(equals + 1).strip();
            if (equals < 1
                    || name.isEmpty()
                    || pairs.put(pair.substring(0, equals).strip(), name) != null) {
                throw new IllegalArgumentException("expected SUBNETWORK=INTERFACE, once for each, separated by commas");
            }
        }
        return pairs;
    }
}
