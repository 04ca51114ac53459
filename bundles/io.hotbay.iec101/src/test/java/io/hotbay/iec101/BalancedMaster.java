package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** The master of a balanced line with link address 1, which shares no code with the slave. */
final class BalancedMaster {
    final Deque<String> received = new ArrayDeque<>();

    private final Scratch stage;
    private final Rehearsal.Peer line;
    private final UnaryOperator<byte[]> out;
    private final UnaryOperator<byte[]> in;
    private int countBit;
    private int slavesCountBit = -1;
    private boolean acknowledged;

    /** Resets the link of a slave that has been started. */
    BalancedMaster(Scratch stage, UnaryOperator<byte[]> out, UnaryOperator<byte[]> in) {
        this.stage = stage;
        this.out = out;
        this.in = in;
        line = stage.line("line");
        confirmed(Master.fixed("c0 01"));
    }

    void send(String asdu) {
        countBit ^= 0x20;
        confirmed(Master.variable("%02x 01 %s".formatted(0xd3 | countBit, asdu)));
    }

    private void confirmed(String frame) {
        acknowledged = false;
        for (int attempt = 0; !acknowledged; attempt++) {
            assertThat(attempt).as("attempts at " + frame).isLessThan(100);
            put(frame);
            listen(2);
        }
    }

    /** Answers whatever comes for so many fifths of a second. */
    void listen(int turns) {
        for (int turn = 0; turn < turns; turn++) {
            for (List<byte[]> frames = line.take(); !frames.isEmpty(); frames = line.take()) {
                frames.stream()
                        .map(in)
                        .map(Master.HEX::formatHex)
                        .filter(Master::isSound)
                        .forEach(this::take);
            }
            stage.advance(Duration.ofMillis(200));
        }
    }

    private void take(String frame) {
        boolean variable = frame.startsWith("68");
        int control = Integer.parseInt(variable ? frame.substring(12, 14) : frame.substring(3, 5), 16);
        if (control == 0x00) {
            acknowledged = true;
        } else if (control == 0x49) {
            put(Master.fixed("8b 01"));
        } else {
            assertThat(control).isIn(0x40, 0x53, 0x73);
            if (variable && (control & 0x20) != slavesCountBit) {
                received.add(frame.substring(18, frame.length() - 6));
            }
            slavesCountBit = control & 0x20;
            put(Master.fixed("80 01"));
        }
    }

    private void put(String frame) {
        byte[] arriving = out.apply(Master.HEX.parseHex(frame));
        if (arriving.length > 0) {
            line.send(arriving);
        }
    }
}
