package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Plays the device and another node, over PRP and then in a ring: what the node sends comes back to it under that
 * node's address.
 */
final class NodeRehearsal {
    private static final int ROUNDS = 200;
    private static final int ROUNDS_PER_HANDOVER = 50;
    private static final long GROUP = 0x010ccd010000L;
    private static final long DEVICE = 0x02005e0000a1L;
    private static final long OTHER_NODE = 0x02005e0000a2L;
    private static final int GOOSE_TYPE = 0x88b8;

    private NodeRehearsal() {}

    static void run(Rehearsal rehearsal) {
        run(rehearsal, false, "timed");
        run(rehearsal, true, "window");
    }

    private static void run(Rehearsal rehearsal, boolean ring, String discard) {
        rehearsal.start(Map.of(
                (ring ? NodeSettings.HSR : NodeSettings.PRP).key(), "a,b",
                NodeSettings.TAP.key(), "tap",
                NodeSettings.DISCARD.key(), discard,
                NodeSettings.TABLE_BITS.key(), "10"));
        Peer device = rehearsal.ethernet();
        Peer portA = rehearsal.wire("a");
        Peer portB = rehearsal.wire("b");
        device.send(frame(DEVICE, 0));
        check(portA.take().isEmpty(), "it is not silent after a start");
        rehearsal.advance(Duration.ofNanos(Sender.SILENCE_NS));
        List<byte[]> first = portA.take();
        check(first.size() == 2 && portB.take().size() == 2, "no supervision frame and backlog end the silence");
        portA.send(echo(first.subList(0, 1), ring, 0));
        portB.take();
        for (int round = 0; round < ROUNDS; round++) {
            device.send(frame(DEVICE, round));
            byte[] lateCopy = echo(portB.take(), ring, 2 + round);
            portA.send(echo(portA.take(), ring, 2 + round));
            if (round % ROUNDS_PER_HANDOVER == 0) {
                rehearsal.handOver();
            }
            portB.send(lateCopy);
            List<byte[]> delivered = device.take();
            check(
                    delivered.size() == 1 && Arrays.equals(delivered.get(0), frame(OTHER_NODE, round)),
                    "a frame is not delivered exactly once");
            int onward = ring ? 1 : 0;
            check(portA.take().size() == onward && portB.take().size() == onward, "a frame is not forwarded rightly");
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

    private static byte[] echo(List<byte[]> sent, boolean ring, int sequence) {
        check(sent.size() == 1, "a frame is not sent once on each port");
        byte[] frame = sent.get(0);
        Packet packet = new Packet();
        packet.read(ring ? Role.RING : Role.LAN, frame, frame.length);
        check(packet.numbered && packet.sequence == sequence, "a tag or trailer is wrong");
        Frames.putMac(frame, Frames.SOURCE, OTHER_NODE);
        return frame;
    }

    private static void check(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException("link redundancy failed its rehearsal: " + fault);
        }
    }
}
