package io.hotbay.monitor.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.host.manage.Traffic;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.testing.Captures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
    private static final long MANY = Integer.MAX_VALUE;

    private final Clock clock = new ManualTime().lane().clock();

    @TempDir
    Path folder;

    /** Ports on which all frames pass before the recording can take the first. */
    private final class Burst implements Traffic {
        private final int frames;
        private boolean heard;

        Burst(int frames) {
            this.frames = frames;
        }

        @Override
        public Runnable listen(Listener listener) {
            heard = true;
            for (int i = 0; i < frames; i++) {
                listener.onFrame(i % 2 == 0 ? "lanA" : "lanB", i % 3 == 0, new byte[70], 2, 61, clock.nowNs());
            }
            return () -> heard = false;
        }

        @Override
        public Clock clock() {
            return clock;
        }

        @Override
        public List<StreamBlock> streams() {
            return List.of();
        }
    }

    private Recording.Result record(int frames, long maxFrames, long maxOctets) throws IOException {
        Burst burst = new Burst(frames);
        Recording.Result result;
        try (OutputStream out = new CaptureFolder(folder).create(folder.resolve("a.pcapng"), 1)) {
            result = Recording.record(burst, out, new Recording.Limits(10, maxFrames, maxOctets), () -> true);
        }
        assertThat(burst.heard).isFalse();
        assertThat(Files.size(folder.resolve("a.pcapng"))).isEqualTo(result.octets());
        return result;
    }

    @Test
    void tsharkSeesEachFramesPortAndDirection() throws Exception {
        assertThat(record(5, 3, MANY).endedBy()).isEqualTo("frames");
        assertThat(Captures.tshark(
                        folder.resolve("a.pcapng"),
                        "frame",
                        "frame.interface_name",
                        "frame.packet_flags_direction",
                        "frame.len"))
                .containsExactly("lanA|0x00000002|61", "lanB|0x00000001|61", "lanA|0x00000001|61");
    }

    @Test
    void tsharkOpensACaptureOfSilence() throws Exception {
        assertThat(record(0, MANY, MANY).endedBy()).isEqualTo("user");
        assertThat(Captures.tshark(folder.resolve("a.pcapng"), "frame", "frame.len"))
                .isEmpty();
    }

    @Test
    void staysWithinItsSize() throws IOException {
        Recording.Result result = record(1000, MANY, 10_000);
        assertThat(result.endedBy()).isEqualTo("size");
        assertThat(result.octets()).isBetween(9000L, 10_000L);
    }

    @Test
    void countsWhatItHadNoRoomFor() throws IOException {
        Recording.Result result = record(FrameRing.FRAMES + 7, MANY, MANY);
        assertThat(result.frames()).isEqualTo(FrameRing.FRAMES);
        assertThat(result.dropped()).isEqualTo(7);
    }

    @Test
    void framesComeOutWholeAcrossTheRingsEnd() {
        FrameRing ring = new FrameRing(clock);
        Random random = new Random(1);
        for (long passed = 0; passed < 3L * FrameRing.OCTETS; ) {
            byte[] frame = new byte[1 + random.nextInt(60_000)];
            random.nextBytes(frame);
            ring.onFrame("a", true, frame, 0, frame.length, 1);
            assertThat(Arrays.equals(ring.take().frame().data(), 0, frame.length, frame, 0, frame.length))
                    .isTrue();
            passed += frame.length;
        }
        assertThat(ring.take()).isNull();
    }

    @Test
    void theTripPathAllocatesNothingWhetherOrNotThereIsRoom() {
        FrameRing ring = new FrameRing(clock);
        byte[] frame = new byte[1500];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ring.onFrame("a", true, frame, 0, frame.length, 1);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 20_000; i++) {
            ring.onFrame("a", true, frame, 0, frame.length, 1);
        }
        // Less than an octet a frame, which leaves room for the JVM's own linking.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5000);
        assertThat(ring.dropped()).isEqualTo(20_001 - FrameRing.OCTETS / frame.length);
    }

    @Test
    void writesOnlyNewFilesWithinItsFolderAndItsBound() throws IOException {
        CaptureFolder captures = new CaptureFolder(folder);
        assertThatThrownBy(() -> captures.fileOf("../settings")).hasMessageContaining("no name for a capture");
        Path file = captures.fileOf("trip");
        captures.create(file, 1).close();
        assertThatThrownBy(() -> captures.create(file, 1)).hasMessageContaining("trip.pcapng exists");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(CaptureFolder.MAX_MEGABYTES * CaptureFolder.MEGABYTE);
        }
        assertThatThrownBy(() -> captures.create(captures.fileOf("next"), 1))
                .hasMessageContaining("delete older captures");
    }
}
