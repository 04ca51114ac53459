package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.hotbay.spi.protocol.Rehearsal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A peer that records both directions as a TCP stream, for tshark to judge. */
final class Capture implements Rehearsal.Peer {
    static final String FROM_SERVER = "tcp.srcport == 102 && ";
    static final String FAULTY = "(_ws.malformed || _ws.expert.severity >= warning)";

    private static final int RAW_IP = 101;
    private static final int MAX_SEGMENT = 1400;

    private final Rehearsal.Peer peer;
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final int[] sequences = {1, 1};
    private final List<byte[]> untaken = new ArrayList<>();

    Capture(Rehearsal.Peer peer) {
        this.peer = peer;
        ByteBuffer header =
                ByteBuffer.allocate(24).putInt(0xa1b2c3d4).putInt(0x00020004).putLong(0);
        file.writeBytes(header.putInt(65_535).putInt(RAW_IP).array());
    }

    /** Returns one line for each frame of a file that passes a display filter. */
    static List<String> tshark(Path capture, String filter, String... fields) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("tshark", "-n", "-r", capture.toString(), "-Y", filter, "-T", "fields"));
        command.addAll(List.of("-o", "tcp.analyze_sequence_numbers:false"));
        for (String field : fields) {
            command.addAll(List.of("-e", field));
        }
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return abort("tshark is not installed");
        }
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.onExit().join().exitValue()).as("%s", command).isZero();
        return lines;
    }

    /** Writes captures one after the other, each as a stream of its own. */
    static Path save(Path path, List<Capture> captures) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int i = 0; i < captures.size(); i++) {
            ByteBuffer frames = ByteBuffer.wrap(captures.get(i).file.toByteArray());
            for (int at = 24; at < frames.limit(); at += 16 + frames.getInt(at + 8)) {
                int ports = at + 16 + 20;
                frames.putShort(frames.getShort(ports) == 102 ? ports + 2 : ports, (short) (20_000 + i));
            }
            int from = i == 0 ? 0 : 24;
            all.write(frames.array(), from, frames.limit() - from);
        }
        return Files.write(path, all.toByteArray());
    }

    @Override
    public void send(byte[] data) {
        record(0, data);
        peer.send(data);
        collect();
    }

    @Override
    public List<byte[]> take() {
        collect();
        List<byte[]> taken = List.copyOf(untaken);
        untaken.clear();
        return taken;
    }

    @Override
    public void setCongested(boolean congested) {
        peer.setCongested(congested);
    }

    @Override
    public boolean isClosed() {
        return peer.isClosed();
    }

    @Override
    public void close() {
        peer.close();
    }

    private void collect() {
        for (byte[] sent : peer.take()) {
            record(1, sent);
            untaken.add(sent);
        }
    }

    private void record(int sender, byte[] data) {
        for (int from = 0; from < data.length; from += MAX_SEGMENT) {
            int count = Math.min(MAX_SEGMENT, data.length - from);
            ByteBuffer frame = ByteBuffer.allocate(16 + 40 + count)
                    .putLong(0)
                    .putInt(40 + count)
                    .putInt(40 + count);
            frame.putInt(0x45000000 | 40 + count)
                    .putInt(0)
                    .putInt(0x40060000)
                    .putInt(0x7f000001)
                    .putInt(0x7f000001);
            frame.putInt(sender == 0 ? 102 : 102 << 16)
                    .putInt(sequences[sender])
                    .putInt(sequences[1 - sender]);
            file.writeBytes(
                    frame.putInt(0x5018ffff).putInt(0).put(data, from, count).array());
            sequences[sender] += count;
        }
    }
}
