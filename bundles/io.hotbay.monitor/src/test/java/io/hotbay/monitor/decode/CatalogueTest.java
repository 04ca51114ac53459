package io.hotbay.monitor.decode;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.monitor.decode.Catalogue.Field;
import io.hotbay.testing.Captures;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    /** Wireshark's table for a field; {@code base} is the OUI that its numbers lack. */
    private record Table(String name, Field field, long base) {}

    private static final List<Table> TABLES = List.of(
            new Table("ethertype", Field.ETHER, 0),
            new Table("slow.subtype", Field.SLOW, 0),
            new Table("llc.dsap", Field.SAP, 0),
            new Table("osinl.incl", Field.OSI, 0),
            new Table("llc.cisco_pid", Field.SNAP, 0x00000c0000L),
            new Table("llc.extreme_pid", Field.SNAP, 0x00e02b0000L),
            new Table("ip.proto", Field.IP, 0),
            new Table("udp.port", Field.UDP, 0),
            new Table("tcp.port", Field.TCP, 0));

    @Test
    void givesEachNumberTheProtocolThatTsharkGivesIt() throws Exception {
        Set<String> decodes = new HashSet<>(Captures.linesOf(List.of("tshark", "-G", "decodes")));
        List<String> unknown = new ArrayList<>();
        for (Table table : TABLES) {
            for (int number = 0; number <= 0xffff; number++) {
                Catalogue.Entry entry = Catalogue.find(table.field, table.base + number);
                String start = table.name + '\t' + number + '\t';
                if (entry != null
                        && !entry.filterNames().isEmpty()
                        && entry.filterNames().stream().noneMatch(name -> decodes.contains(start + name))) {
                    unknown.add(entry.title());
                }
            }
        }
        // Wireshark has no fixed number for these.
        assertThat(unknown).isSubsetOf("PPP", "TWAMP test", "MMS in TLS", "IEC 60870-5-104 in TLS");
    }
}
