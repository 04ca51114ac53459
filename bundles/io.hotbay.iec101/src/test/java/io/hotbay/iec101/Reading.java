package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** One monitored object on the default profile, as a master reads it. */
record Reading(int type, int cause, int commonAddress, int address, double value, int quality) {
    static List<Reading> of(List<String> asdus) {
        return asdus.stream().flatMap(asdu -> of(asdu).stream()).toList();
    }

    static List<Reading> of(String asdu) {
        List<Reading> readings = new ArrayList<>();
        ByteBuffer octets = ByteBuffer.wrap(Master.HEX.parseHex(asdu)).order(ByteOrder.LITTLE_ENDIAN);
        if (asdu.isEmpty() || octets.get(0) >= 45) {
            return readings;
        }
        int type = octets.get();
        int structure = octets.get();
        int cause = octets.get();
        int commonAddress = octets.get();
        int address = 0;
        for (int i = 0; i < (structure & 0x7f); i++) {
            address = structure < 0 && i > 0 ? address + 1 : octets.getShort();
            boolean measurand = type == 13 || type == 36;
            double value = measurand ? octets.getFloat() : octets.get(octets.position()) & 3;
            if (type == 5) {
                value = octets.get();
            }
            int quality = octets.get() & (measurand ? 0xff : 0xfc);
            octets.position(octets.position() + (type >= 30 ? 7 : 0));
            readings.add(new Reading(type, cause, commonAddress, address, value, quality));
        }
        assertThat(octets.hasRemaining()).as("octets left in " + asdu).isFalse();
        return readings;
    }

    static List<Double> valuesAt(int address, List<Reading> readings) {
        return readings.stream()
                .filter(reading -> reading.address == address)
                .map(Reading::value)
                .toList();
    }
}
