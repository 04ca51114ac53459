package io.hotbay.port.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;

class SilentPeersTest {
    private static String row(String local, String remote, int resent, int probes) {
        return "  12: %s %s 01 00000040:00000000 01:00000A00 %08X     0 %8d 4711 2 0000000000000000 20 4 30 10 -1"
                .formatted(local, remote, resent, probes);
    }

    @Test
    void aConnectionIsSilentOnceSevenAttemptsHaveGoneUnanswered() throws IOException {
        List<String> table = List.of(
                "  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode",
                row("0100007F:0066", "0200007F:9C40", 6, 3),
                row("0100007F:0066", "0200007F:9C41", 10, 0),
                row("0100007F:0066", "0200007F:9C42", 0, 7),
                row("00000000000000000000000001000000:0066", "0000000000000000FFFF00000200007F:9C43", 7, 0));

        assertThat(SilentPeers.in(table, ByteOrder.LITTLE_ENDIAN))
                .containsExactly(ends("127.0.0.1", 40_001), ends("127.0.0.1", 40_002), ends("::1", 40_003));
    }

    @Test
    void addressesAreReadInTheOrderOfTheMachine() throws IOException {
        assertThat(SilentPeers.in(List.of(row("7F000001:0066", "7F000002:9C41", 7, 0)), ByteOrder.BIG_ENDIAN))
                .containsExactly(ends("127.0.0.1", 40_001));
    }

    private static SilentPeers.Ends ends(String local, int remotePort) {
        return new SilentPeers.Ends(new InetSocketAddress(local, 102), new InetSocketAddress("127.0.0.2", remotePort));
    }
}
