package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Plays the device and another node: what the node sends comes back to it under that node's address. */
final class PrpRehearsal {
    private static final int ROUNDS = 200;
    private static final int ROUNDS_PER_HANDOVER = 50;
    private static final long GROUP = 0x010ccd010000L;
    private static final long DEVICE = 0x02005e0000a1L;
    private static final long OTHER_NODE = 0x02005e0000a2L;
    private static final int GOOSE_TYPE = 0x88b8;

    private PrpRehearsal() {}

    static void run(Rehearsal rehearsal) {
        rehearsal.start(Map.of(RedundancyProtocol.PRP.key(), "a,b"));
        Peer device = rehearsal.ethernet();
        Peer lanA = rehearsal.wire("a");
        Peer lanB = rehearsal.wire("b");
        device.send(frame(DEVICE, 0));
        check(lanA.take().isEmpty(), "it is not silent after a start");
        rehearsal.advance(Duration.ofNanos(PrpSender.SILENCE_NS));
        check(lanA.take().size() == 2 && lanB.take().size() == 2, "no supervision frame and backlog end the silence");

        for (int round = 0; round < ROUNDS; round++) {
            device.send(frame(DEVICE, round));
            lanA.send(echo(lanA.take(), Trailer.LAN_A, 2 + round));
            byte[] lateCopy = echo(lanB.take(), Trailer.LAN_B, 2 + round);
            if (round % ROUNDS_PER_HANDOVER == 0) {
                rehearsal.handOver();
            }
            lanB.send(lateCopy);
            List<byte[]> delivered = device.take();
            check(
                    delivered.size() == 1 && Arrays.equals(delivered.get(0), frame(OTHER_NODE, round)),
                    "a frame is not delivered exactly once");
            rehearsal.advance(Duration.ofMillis(1));
        }
    }

    private static byte[] frame(long source, int round) {
        byte[] frame = new byte[Frames.HEADER + Frames.MIN_PAYLOAD + round];
        Frames.putMac(frame, 0, GROUP);
        Frames.putMac(frame, Frames.SOURCE, source);
        Frames.putU16(frame, Frames.TYPE, GOOSE_TYPE);
        return frame;
    }

    private static byte[] echo(List<byte[]> sent, int lan, int sequence) {
        check(sent.size() == 1, "a frame is not sent once on each LAN");
        byte[] frame = sent.get(0);
        check(
                Trailer.isPresent(frame, frame.length)
                        && Trailer.lan(frame, frame.length) == lan
                        && Trailer.sequence(frame, frame.length) == sequence,
                "a trailer is wrong");
        Frames.putMac(frame, Frames.SOURCE, OTHER_NODE);
        return frame;
    }

    private static void check(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException("PRP failed its rehearsal: " + fault);
        }
    }
}
