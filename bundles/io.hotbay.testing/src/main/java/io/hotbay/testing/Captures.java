package io.hotbay.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Capture files, and what tshark makes of them. A test is skipped where the corpus or tshark is absent. */
public final class Captures {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int MAGIC_OF_NANOSECONDS = 0xa1b23c4d;
    private static final int FILE_HEADER = 24;

    /** A frame and when it was captured. */
    @SuppressWarnings("ArrayRecordComponent") // Tests only read it.
    public record Packet(long timeNs, byte[] frame) {}

    private Captures() {}

    /** Returns a file of the corpus. */
    public static Path corpus(String name) {
        Path file = Path.of(System.getProperty("hotbay.corpus", "corpus"), name);
        assumeTrue(Files.exists(file), "the corpus is absent");
        return file;
    }

    /** Reads a little-endian pcap file. */
    public static List<Packet> read(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int magic = in.getInt();
        assertThat(magic).isIn(MAGIC, MAGIC_OF_NANOSECONDS);
        long tickNs = magic == MAGIC ? 1000 : 1;
        in.position(FILE_HEADER);
        List<Packet> packets = new ArrayList<>();
        while (in.hasRemaining()) {
            long timeNs = in.getInt() * 1_000_000_000L + in.getInt() * tickNs;
            byte[] frame = new byte[in.getInt()];
            in.getInt();
            in.get(frame);
            packets.add(new Packet(timeNs, frame));
        }
        return packets;
    }

    /** Writes frames as a pcap file in a folder. */
    public static Path write(Path folder, List<byte[]> frames) throws IOException {
        int size = FILE_HEADER
                + frames.stream().mapToInt(frame -> 16 + frame.length).sum();
        ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(0xffff)
                .putInt(1);
        frames.forEach(frame ->
                out.putLong(0).putInt(frame.length).putInt(frame.length).put(frame));
        return Files.write(folder.resolve("sent.pcap"), out.array());
    }

    /** Returns a line for each frame that passes the filter, with its fields separated by a bar. */
    public static List<String> tshark(Path file, String filter, String... fields)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("tshark", "-n", "-r", file.toString(), "-Y", filter));
        command.addAll(List.of("--enable-protocol", "prp", "-o", "sv.decode_data_as_phsmeas:TRUE"));
        command.addAll(List.of("-T", "fields", "-E", "separator=|"));
        Arrays.stream(fields).forEach(field -> command.addAll(List.of("-e", field)));
        return linesOf(command);
    }

    /** Returns what a command line of tshark prints. */
    public static List<String> linesOf(List<String> command) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return abort("tshark is not installed");
        }
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.waitFor()).isZero();
        return lines;
    }
}
