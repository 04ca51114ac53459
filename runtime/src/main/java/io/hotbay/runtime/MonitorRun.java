package io.hotbay.runtime;

import io.hotbay.monitor.Monitor;
import io.hotbay.monitor.Summary;
import io.hotbay.monitor.file.CaptureFile;
import io.hotbay.monitor.file.Frame;
import io.hotbay.monitor.file.LinkType;
import io.hotbay.port.ethernet.PassiveCapture;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** One run of {@code hotbay monitor}. It prints its summary once, at the end or on a signal. */
final class MonitorRun {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(5);

    /** After this, the kernel has passed on every frame from before it. */
    private static final long LAG_NS = TimeUnit.MILLISECONDS.toNanos(4L * PassiveCapture.BATCH_MS);

    private static final int FRAMES_PER_TURN = 1024;
    private static final long STOP_WAIT_SECONDS = 2;

    private final Monitor monitor;
    private final long maxFrames;
    private final long maxNs;
    private final boolean json;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean signalled;
    private boolean live;
    private boolean reported;
    private long frames;
    private long firstNs;

    MonitorRun(@Nullable Path scl, long maxFrames, int seconds, boolean json) {
        this.maxFrames = maxFrames;
        this.json = json;
        maxNs = TimeUnit.SECONDS.toNanos(seconds);
        monitor = new Monitor(scl == null ? null : streamsOf(scl), this::announce);
    }

    private static List<StreamBlock> streamsOf(Path scl) {
        return SclLoader.load(scl).ieds().stream()
                .flatMap(ied ->
                        Stream.<StreamBlock>concat(ied.gooseBlocks().stream(), ied.sampledValueBlocks().stream()))
                .toList();
    }

    private void announce(String warning) {
        if (live) {
            Main.complain("warning: " + warning);
        }
    }

    int read(Path file) {
        boolean piped = file.toString().equals("-");
        String name = piped ? "standard input" : file.toString();
        return untilSignal(() -> {
            List<String> warnings;
            try (InputStream in = new Progress(
                    piped ? System.in : new FileInputStream(name), file.toFile().length())) {
                warnings = CaptureFile.read(in, name, this::take);
            } catch (IOException e) {
                String reason = String.valueOf(e.getMessage());
                throw new ConfigurationException(
                        "cannot read " + (reason.startsWith(name) ? "" : name + ": ") + reason, e);
            }
            if (signalled && !piped) {
                monitor.warnIncomplete(name, "a signal stopped the reading");
            }
            for (String warning : warnings) {
                Main.complain("warning: " + name + ": " + warning);
                monitor.warnIncomplete(name, warning);
            }
            return ExitCode.OK;
        });
    }

    private boolean take(Frame frame) {
        firstNs = frames == 0 ? frame.epochNs() : firstNs;
        if (frame.epochNs() - firstNs > maxNs) {
            return false;
        }
        monitor.accept(frame);
        return ++frames < maxFrames && !signalled;
    }

    int listen(String name) {
        live = true;
        return untilSignal(() -> {
            try (PassiveCapture capture = PassiveCapture.open(name)) {
                Main.complain("listening on " + name + "; Ctrl-C ends it with the summary");
                follow(capture);
                return ExitCode.OK;
            } catch (IOException e) {
                monitor.warnIncomplete(name, "it can no longer be read: " + e.getMessage());
                return ExitCode.SOFTWARE;
            }
        });
    }

    private void follow(PassiveCapture capture) throws IOException {
        PassiveCapture.Receiver receiver = (epochNs, data, wireLength) -> {
            frames++;
            monitor.accept(new Frame(LinkType.ETHERNET, epochNs, data, data.length, wireLength));
        };
        long startNs = System.nanoTime();
        long limitNs = maxNs;
        while (frames < maxFrames && System.nanoTime() - startNs < limitNs) {
            if (signalled) {
                limitNs = Math.min(limitNs, System.nanoTime() - startNs + LAG_NS);
            }
            long epochNs = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
            boolean more = true;
            for (int i = 0; more && i < FRAMES_PER_TURN && frames < maxFrames; i++) {
                more = capture.next(receiver);
            }
            monitor.setDropped(capture.drops());
            if (!more) {
                monitor.advance(epochNs - LAG_NS);
                LockSupport.parkNanos(POLL_NS);
            }
        }
    }

    private int untilSignal(IntSupplier work) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::onSignal, "hotbay-stop"));
        try {
            int status = work.getAsInt();
            report();
            return status;
        } finally {
            ended.countDown();
        }
    }

    private void onSignal() {
        if (ended.getCount() == 0) {
            return;
        }
        signalled = true;
        try {
            if (!ended.await(STOP_WAIT_SECONDS, TimeUnit.SECONDS)) {
                // The reader is blocked on a silent pipe.
                report();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Otherwise a summary that was asked for by a signal would exit with that signal's status.
        Runtime.getRuntime().halt(ExitCode.OK);
    }

    private synchronized void report() {
        if (!reported) {
            reported = true;
            Summary summary = monitor.finish();
            System.out.println(json ? summary.json() : String.join("\n", summary.lines()));
        }
    }
}
