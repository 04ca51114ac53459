package io.hotbay.monitor.device;

import io.hotbay.host.manage.Traffic;
import io.hotbay.monitor.file.PcapngWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BooleanSupplier;

/** One capture of the device's ports. It runs on the caller's thread, which alone waits for the disk. */
final class Recording {
    /** It ends at whichever limit comes first. */
    record Limits(long seconds, long frames, long octets) {}

    /** What was written. {@code endedBy} is time, frames, size or user. */
    record Result(long frames, long octets, long dropped, String endedBy) {}

    private final FrameRing ring;
    private final PcapngWriter writer;
    private final Limits limits;
    private long frames;

    private Recording(FrameRing ring, PcapngWriter writer, Limits limits) {
        this.ring = ring;
        this.writer = writer;
        this.limits = limits;
    }

    static Result record(Traffic traffic, OutputStream out, Limits limits, BooleanSupplier stopped) throws IOException {
        FrameRing ring = new FrameRing(traffic.clock());
        PcapngWriter writer = new PcapngWriter(out, limits.octets);
        Recording recording = new Recording(ring, writer, limits);
        String endedBy;
        Runnable leave = traffic.listen(ring);
        try {
            endedBy = recording.copy(stopped);
        } finally {
            leave.run();
        }
        writer.finish(ring.epochNs(), ring.dropped());
        return new Result(recording.frames, writer.octets(), ring.dropped(), endedBy);
    }

    private String copy(BooleanSupplier stopped) throws IOException {
        long endNs = ring.epochNs() + limits.seconds * 1_000_000_000L;
        String endedBy = "time";
        while (frames < limits.frames) {
            long nowNs = ring.epochNs();
            if (nowNs < endNs && stopped.getAsBoolean()) {
                // What came before is still written.
                endNs = nowNs;
                endedBy = "user";
            }
            FrameRing.Entry entry = ring.take();
            if (entry == null ? nowNs >= endNs : entry.frame().epochNs() > endNs) {
                return endedBy;
            } else if (entry == null) {
                FrameRing.pause();
            } else if (writer.write(entry.port(), entry.sent(), entry.frame())) {
                frames++;
            } else {
                return "size";
            }
        }
        return "frames";
    }
}
