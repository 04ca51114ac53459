package io.hotbay.iec101;

import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import io.hotbay.telecontrol.ApplicationSettings;
import io.hotbay.telecontrol.asdu.Profile;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * The settings of the line and its link layer. Immutable.
 *
 * @param direction the DIR bit of what is sent, in its place in the control field
 * @param frameGapNs the silence after which a frame that has not ended is given up, and the line counts as idle
 * @param linkTestNs after how long without an answer a balanced link is tested, or 0 for never
 */
record LinkSettings(
        SerialLine line,
        int addressSize,
        boolean balanced,
        int direction,
        boolean singleCharacter,
        long frameGapNs,
        long reactionNs,
        int retries,
        long linkTestNs,
        Profile profile) {

    static final Setting<List<String>> SERIAL = Setting.list(
            "serial", "The lines: devices, tcp://HOST:PORT or listen://ADDRESS:PORT, each perhaps with ?KEY=VALUE&...");
    static final Setting<String> STATIONS = Setting.text(
            "stations",
            "",
            "Several stations on the line: link addresses with their common addresses, as in 1:1;2:2+3");
    private static final Setting<String> MODE =
            Setting.choice("mode", "unbalanced", List.of("unbalanced", "balanced"), "The link procedure");
    private static final Setting<Integer> DIRECTION =
            Setting.integer("dir", 0, 0, 1, "The DIR bit that this station sends on a balanced line");
    private static final Setting<Integer> REACTION_MS = Setting.integer(
            "reactionMs",
            200,
            1,
            60_000,
            "How long the master of a balanced line may take to answer, besides transmission");
    private static final Setting<Integer> RETRIES =
            Setting.integer("retries", 3, 0, 255, "How often a frame is repeated on a balanced line");
    private static final Setting<Integer> LINK_TEST = Setting.integer(
            "linkTestSeconds", 0, 0, 86_400, "After how long an idle balanced link is tested; 0 for never");
    private static final Setting<Integer> BAUD = Setting.integer("baud", 9600, 50, 4_000_000, "Bits a second");
    private static final Setting<String> PARITY =
            Setting.choice("parity", "even", List.of("even", "odd", "none"), "The parity bit");
    private static final Setting<Integer> STOP_BITS = Setting.integer("stopBits", 1, 1, 2, "The number of stop bits");
    private static final Setting<Boolean> RS485 =
            Setting.flag("rs485", false, "Ask the driver to switch the direction of an RS-485 line");
    static final Setting<Integer> LINK_ADDRESS =
            Setting.integer("linkAddress", 1, 0, 65534, "The link address of this station");
    private static final Setting<Integer> LINK_ADDRESS_SIZE =
            Setting.integer("linkAddressSize", 1, 0, 2, "Octets of the link address");
    private static final Setting<Integer> CAUSE_SIZE =
            Setting.integer("causeSize", 1, 1, 2, "Octets of the cause of transmission; the second is the originator");
    private static final Setting<Integer> COMMON_ADDRESS_SIZE =
            Setting.integer("commonAddressSize", 1, 1, 2, "Octets of the common address");
    private static final Setting<Integer> OBJECT_ADDRESS_SIZE =
            Setting.integer("objectAddressSize", 2, 1, 3, "Octets of the information object address");
    private static final Setting<Integer> MAX_FRAME_LENGTH = Setting.integer(
            "maxFrameLength", Frame.MAX_LENGTH, 32, Frame.MAX_LENGTH, "The greatest length field of a frame with data");
    private static final Setting<Boolean> SINGLE_CHARACTER =
            Setting.flag("singleCharacter", false, "Answer with the single character E5 where the standard allows");
    private static final Setting<Integer> FRAME_GAP_MS = Setting.integer(
            "frameGapMs", 100, 1, 10_000, "The pause, on top of 33 bit times, that ends a frame or a disturbance");

    static final List<Setting<?>> SETTINGS = List.of(
            SERIAL,
            BAUD,
            PARITY,
            STOP_BITS,
            RS485,
            LINK_ADDRESS,
            LINK_ADDRESS_SIZE,
            CAUSE_SIZE,
            COMMON_ADDRESS_SIZE,
            OBJECT_ADDRESS_SIZE,
            MAX_FRAME_LENGTH,
            SINGLE_CHARACTER,
            FRAME_GAP_MS,
            STATIONS,
            MODE,
            DIRECTION,
            REACTION_MS,
            RETRIES,
            LINK_TEST);

    /** The idle time that FT1.2 puts between frames after an error. */
    private static final long IDLE_BITS = 33;

    /** A start bit, eight of data, parity and a stop bit. */
    private static final long OCTET_BITS = 11;

    static LinkSettings of(String device, Settings settings) {
        int baud = settings.get(BAUD);
        SerialLine.Parity parity =
                SerialLine.Parity.valueOf(settings.get(PARITY).toUpperCase(Locale.ROOT));
        int addressSize = settings.get(LINK_ADDRESS_SIZE);
        boolean balanced = settings.get(MODE).equals("balanced");
        if (addressSize == 0 && !balanced) {
            throw new ConfigurationException(settings.pid() + ".linkAddressSize is 0, which only mode=balanced allows");
        }
        return new LinkSettings(
                new SerialLine(device, baud, Byte.SIZE, parity, settings.get(STOP_BITS), settings.get(RS485)),
                addressSize,
                balanced,
                balanced ? settings.get(DIRECTION) * Frame.DIR : 0,
                settings.get(SINGLE_CHARACTER),
                TimeUnit.MILLISECONDS.toNanos(settings.get(FRAME_GAP_MS)) + TimeUnit.SECONDS.toNanos(IDLE_BITS) / baud,
                TimeUnit.MILLISECONDS.toNanos(settings.get(REACTION_MS)),
                settings.get(RETRIES),
                TimeUnit.SECONDS.toNanos(settings.get(LINK_TEST)),
                new Profile(
                        settings.get(CAUSE_SIZE),
                        settings.get(COMMON_ADDRESS_SIZE),
                        settings.get(OBJECT_ADDRESS_SIZE),
                        settings.get(MAX_FRAME_LENGTH) - 1 - addressSize,
                        settings.get(ApplicationSettings.TIME_ZONE)));
    }

    /** Returns a link address as frames carry it, or throws {@link ConfigurationException} that names its setting. */
    int checked(int address, String setting) {
        if (addressSize > 0 && address >= broadcastAddress()) {
            throw new ConfigurationException(setting + " is " + address + ", but the highest is "
                    + (broadcastAddress() - 1) + "; lower it, or set linkAddressSize to 2");
        }
        return addressSize == 0 ? 0 : address;
    }

    long transmissionNs(int octets) {
        return TimeUnit.SECONDS.toNanos(OCTET_BITS * octets) / line.baud();
    }

    /**
     * Returns how long to wait for the answer to a frame of this size (clause 6.2.2.2): the master may have just begun
     * the longest frame of its own.
     */
    long timeoutNs(int frameSize) {
        int longest = Frame.VARIABLE_HEADER_SIZE + Frame.MAX_LENGTH + Frame.TRAILER_SIZE;
        int answer = 2 + addressSize + Frame.TRAILER_SIZE;
        return reactionNs
                + transmissionNs(frameSize + longest + answer)
                + TimeUnit.SECONDS.toNanos(IDLE_BITS + 1) / line.baud();
    }

    int broadcastAddress() {
        return (1 << (Byte.SIZE * addressSize)) - 1;
    }
}
