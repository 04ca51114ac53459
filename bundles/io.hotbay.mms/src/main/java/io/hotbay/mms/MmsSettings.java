package io.hotbay.mms;

import io.hotbay.mms.osi.Admission;
import io.hotbay.mms.service.Limits;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The settings of the PID {@code io.hotbay.mms}.
 *
 * @param idleNs 0 if an association may be idle for ever
 */
record MmsSettings(
        String bind, int port, int tlsPort, Admission admission, Limits limits, long handshakeNs, long idleNs) {
    static final String BIND_SCL = "scl";
    static final int MAX_PORT = 65_535;

    private static final Setting<String> BIND = new Setting<>(
            "bind", "127.0.0.1", "The address to listen on, or scl for each IED's own address", MmsSettings::address);
    private static final Setting<Integer> PORT = Setting.integer(
            "port", 102, 0, MAX_PORT, "The TCP port of the first IED, from which the others count up; 0 for none");
    private static final Setting<Integer> TLS_PORT =
            Setting.integer("tlsPort", 0, 0, MAX_PORT, "The same with TLS, usually 3782; 0 for none");
    private static final Setting<Integer> PDU_SIZE =
            Setting.integer("maxPduSize", 65_000, 512, 1 << 20, "The longest MMS PDU to agree to, in octets");
    private static final Setting<Integer> OUTSTANDING =
            Setting.integer("maxOutstanding", 10, 1, 100, "How many unanswered requests a client may have");
    private static final Setting<Integer> NESTING =
            Setting.integer("maxNesting", 16, 2, 24, "How deep the structures and arrays in a request may be");
    private static final Setting<Integer> ASSOCIATIONS =
            Setting.integer("maxAssociations", 64, 1, 4096, "How many clients one IED may have at a time");
    private static final Setting<Integer> HANDSHAKE = Setting.integer(
            "handshakeSeconds", 10, 1, 3600, "How long a client may take to associate, or to release after concluding");
    private static final Setting<Integer> IDLE = Setting.integer(
            "idleSeconds", 0, 0, 86_400, "How long an association may go without a message, or 0 for no limit");

    static final List<Setting<?>> DECLARED = Stream.concat(
                    Stream.of(BIND, PORT, TLS_PORT, PDU_SIZE, OUTSTANDING, NESTING, ASSOCIATIONS, HANDSHAKE, IDLE),
                    Admission.DECLARED.stream())
            .toList();

    static MmsSettings of(Settings settings) {
        return new MmsSettings(
                settings.get(BIND),
                settings.get(PORT),
                settings.get(TLS_PORT),
                new Admission(settings),
                new Limits(
                        settings.get(PDU_SIZE),
                        settings.get(OUTSTANDING),
                        settings.get(NESTING),
                        settings.get(ASSOCIATIONS)),
                TimeUnit.SECONDS.toNanos(settings.get(HANDSHAKE)),
                TimeUnit.SECONDS.toNanos(settings.get(IDLE)));
    }

    private static String address(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("expected an address of this machine, 0.0.0.0 for all of them, or scl");
        }
        return text.equalsIgnoreCase(BIND_SCL) ? BIND_SCL : text;
    }
}
