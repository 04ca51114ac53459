package io.hotbay.iec104;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.security.PeerList;
import io.hotbay.spi.security.Subnet;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import io.hotbay.telecontrol.ApplicationSettings;
import io.hotbay.telecontrol.asdu.Profile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the listener and its connections. Immutable.
 *
 * @param groups the members of each redundancy group, by its name
 * @param maxCommandAgeNs 0 if the time tag of a command is not checked
 */
record NetworkSettings(
        String bind,
        int port,
        int tlsPort,
        PeerList allowed,
        PeerList readOnly,
        Map<String, List<Subnet>> groups,
        int masters,
        int maxConnections,
        int k,
        int w,
        long t0Ns,
        long t1Ns,
        long t2Ns,
        long t3Ns,
        long maxCommandAgeNs,
        boolean taggedCommandsOnly,
        Profile profile) {

    static final String BIND_SCL = "scl";
    static final Setting<Integer> PORT =
            Setting.integer("port", 0, 0, 65_535, "The TCP port, usually 2404; 0 for none");
    static final Setting<Integer> TLS_PORT =
            Setting.integer("tlsPort", 0, 0, 65_535, "The TCP port with TLS, usually 19998; 0 for none");

    private static final Setting<String> BIND = new Setting<>(
            "bind",
            "127.0.0.1",
            "The address to listen on, or scl for the IEDs' own addresses",
            NetworkSettings::address);
    private static final Setting<PeerList> ALLOW = PeerList.setting(
            "allow", "The masters that may connect besides the groups', by address, range or cn:NAME; empty for all");
    private static final Setting<PeerList> READ_ONLY =
            PeerList.setting("readOnly", "The masters that may change nothing, named in the same way");
    private static final Setting<Map<String, List<Subnet>>> GROUPS = new Setting<>(
            "groups",
            "",
            "Redundancy groups, as in main=10.0.1.7+10.0.2.7,backup=10.0.3.0/24",
            NetworkSettings::groups);
    private static final Setting<Integer> MASTERS =
            Setting.integer("masters", 4, 0, 32, "How many masters outside the groups are served at once");
    private static final Setting<Integer> CONNECTIONS =
            Setting.integer("maxConnections", 32, 1, 1024, "How many connections may be open, started or not");
    private static final Setting<Integer> K =
            Setting.integer("k", 12, 1, Apdu.NUMBER_MASK, "How many frames may be unacknowledged");
    private static final Setting<Integer> W = Setting.integer(
            "w", 8, 1, Apdu.NUMBER_MASK, "After how many frames an acknowledgement is sent at the latest");
    private static final Setting<Integer> T0 =
            Setting.integer("t0", 30, 1, 255, "Seconds after which a new connection that has said nothing is tested");
    private static final Setting<Integer> T1 =
            Setting.integer("t1", 15, 1, 255, "Seconds to wait for an acknowledgement");
    private static final Setting<Integer> T2 =
            Setting.integer("t2", 10, 1, 255, "Seconds after which an acknowledgement is sent at the latest");
    private static final Setting<Integer> T3 =
            Setting.integer("t3", 20, 1, 172_800, "Seconds of silence after which the connection is tested");
    private static final Setting<Integer> MAX_COMMAND_AGE = Setting.integer(
            "maxCommandAgeMs",
            10_000,
            0,
            86_400_000,
            "How far a command's time tag may be from the device's clock; 0 for any");
    private static final Setting<Boolean> TAGGED_ONLY =
            Setting.flag("taggedCommandsOnly", false, "Whether commands without a time tag are refused");

    static final List<Setting<?>> DECLARED = List.of(
            PORT,
            TLS_PORT,
            BIND,
            ALLOW,
            READ_ONLY,
            GROUPS,
            MASTERS,
            CONNECTIONS,
            K,
            W,
            T0,
            T1,
            T2,
            T3,
            MAX_COMMAND_AGE,
            TAGGED_ONLY);

    static NetworkSettings of(Settings settings) {
        Function<Setting<Integer>, Long> seconds = setting -> TimeUnit.SECONDS.toNanos(settings.get(setting));
        long t1Ns = seconds.apply(T1);
        long t2Ns = seconds.apply(T2);
        return new NetworkSettings(
                settings.get(BIND),
                settings.get(PORT),
                settings.get(TLS_PORT),
                settings.get(ALLOW),
                settings.get(READ_ONLY),
                settings.get(GROUPS),
                settings.get(MASTERS),
                settings.get(CONNECTIONS),
                settings.get(K),
                settings.get(W),
                seconds.apply(T0),
                t1Ns,
                // An acknowledgement that waits as long as t1 comes too late.
                t2Ns < t1Ns ? t2Ns : t1Ns * 2 / 3,
                seconds.apply(T3),
                TimeUnit.MILLISECONDS.toNanos(settings.get(MAX_COMMAND_AGE)),
                settings.get(TAGGED_ONLY),
                new Profile(2, 2, 3, Apdu.MAX_LENGTH - Apdu.CONTROL_SIZE, settings.get(ApplicationSettings.TIME_ZONE)));
    }

    private static String address(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("expected an address of this machine, 0.0.0.0 for all of them, or scl");
        }
        return text.equalsIgnoreCase(BIND_SCL) ? BIND_SCL : text;
    }

    private static List<Subnet> subnets(String text, String separator) {
        return text.isEmpty()
                ? List.of()
                : Stream.of(text.split(separator, -1)).map(Subnet::of).toList();
    }

    private static Map<String, List<Subnet>> groups(String text) {
        Map<String, List<Subnet>> groups = new LinkedHashMap<>();
        for (String group : text.isEmpty() ? List.<String>of() : List.of(text.split("\\s*[,;]\\s*", -1))) {
            String[] pair = group.split("\\s*=\\s*", 2);
            if (pair.length < 2
                    || !pair[0].matches("[\\w-]+")
                    || pair[1].isEmpty()
                    || groups.put(pair[0], subnets(pair[1], "[ +]+")) != null) {
                throw new IllegalArgumentException(
                        "expected groups of different names, as in main=10.0.1.7+10.0.2.7,backup=10.0.3.7");
            }
        }
        return groups;
    }

    /** Returns the first group that has this address, or null. */
    @Nullable
    String groupOf(String host) {
        return groups.entrySet().stream()
                .filter(group -> group.getValue().stream().anyMatch(member -> member.contains(host)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    boolean allows(Slot slot) {
        return allowed.isEmpty()
                || groupOf(Subnet.hostOf(slot.peer())) != null
                || allowed.contains(slot.peer(), slot.certifiedName());
    }
}
