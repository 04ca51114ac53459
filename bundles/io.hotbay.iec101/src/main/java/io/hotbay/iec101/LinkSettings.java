package io.hotbay.iec101;

import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import io.hotbay.telecontrol.Outstation;
import io.hotbay.telecontrol.asdu.Profile;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * The settings of the line and its link layer. Immutable.
 *
 * @param frameGapNs the silence after which a frame that has not ended is given up
 */
record LinkSettings(
        SerialLine line, int address, int addressSize, boolean singleCharacter, long frameGapNs, Profile profile) {
    static final Setting<String> SERIAL = Setting.text("serial", "", "The serial device; without one, 101 is off");

    private static final Setting<Integer> BAUD = Setting.integer("baud", 9600, 50, 4_000_000, "Bits a second");
    private static final Setting<String> PARITY =
            Setting.choice("parity", "even", List.of("even", "odd", "none"), "The parity bit");
    private static final Setting<Integer> STOP_BITS = Setting.integer("stopBits", 1, 1, 2, "The number of stop bits");
    private static final Setting<Boolean> RS485 =
            Setting.flag("rs485", false, "Ask the driver to switch the direction of an RS-485 line");
    private static final Setting<Integer> LINK_ADDRESS =
            Setting.integer("linkAddress", 1, 0, 65534, "The link address of this station");
    private static final Setting<Integer> LINK_ADDRESS_SIZE =
            Setting.integer("linkAddressSize", 1, 1, 2, "Octets of the link address");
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
            "frameGapMs", 100, 1, 10_000, "The pause inside a frame that is tolerated, on top of 33 bit times");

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
            FRAME_GAP_MS);

    /** The idle time that FT1.2 puts between frames after an error. */
    private static final long IDLE_BITS = 33;

    static LinkSettings of(Settings settings) {
        int baud = settings.get(BAUD);
        SerialLine.Parity parity =
                SerialLine.Parity.valueOf(settings.get(PARITY).toUpperCase(Locale.ROOT));
        int addressSize = settings.get(LINK_ADDRESS_SIZE);
        LinkSettings link = new LinkSettings(
                new SerialLine(
                        settings.get(SERIAL), baud, Byte.SIZE, parity, settings.get(STOP_BITS), settings.get(RS485)),
                settings.get(LINK_ADDRESS),
                addressSize,
                settings.get(SINGLE_CHARACTER),
                TimeUnit.MILLISECONDS.toNanos(settings.get(FRAME_GAP_MS)) + TimeUnit.SECONDS.toNanos(IDLE_BITS) / baud,
                new Profile(
                        settings.get(CAUSE_SIZE),
                        settings.get(COMMON_ADDRESS_SIZE),
                        settings.get(OBJECT_ADDRESS_SIZE),
                        settings.get(MAX_FRAME_LENGTH) - 1 - addressSize,
                        settings.get(Outstation.TIME_ZONE)));
        if (link.address >= link.broadcastAddress()) {
            throw new ConfigurationException(
                    settings.pid() + ".linkAddress is " + link.address + ", but the highest is "
                            + (link.broadcastAddress() - 1) + "; lower it, or set linkAddressSize to 2");
        }
        return link;
    }

    int broadcastAddress() {
        return (1 << (Byte.SIZE * addressSize)) - 1;
    }
}
