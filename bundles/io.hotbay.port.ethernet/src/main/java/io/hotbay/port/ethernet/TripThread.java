package io.hotbay.port.ethernet;

import com.sun.jna.Native;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives the priority and the CPUs of the {@link Tuning} to whichever thread polls. Any thread may call it. */
final class TripThread {
    private static final Logger LOG = LoggerFactory.getLogger(TripThread.class);
    private static final int CALLER = 0;
    private static final int SCHED_OTHER = 0;
    private static final int SCHED_FIFO = 1;
    /** So that a thread which an application starts from a listener has no real-time priority. */
    private static final int RESET_ON_FORK = 0x40000000;

    private static final int MASK_SIZE = Tuning.MOST_CPUS / Byte.SIZE;

    private volatile Tuning tuning = Tuning.DEFAULT;
    private volatile @Nullable Thread thread;
    private int threadId = -1;

    boolean isBusyPolling() {
        return tuning.busyPoll();
    }

    /** Puts it in force, or throws {@link ConfigurationException}. */
    void tune(Tuning next) {
        if (next.isScheduled()) {
            tryOut(next);
        }
        synchronized (this) {
            move(tuning, next);
            tuning = next;
        }
    }

    /** Makes the caller the thread that carries trips. */
    void claim() {
        if (!Thread.currentThread().equals(thread)) {
            succeed();
        }
    }

    private synchronized void succeed() {
        // One that hangs in a loop at the same priority would keep its successor off the CPU for good.
        move(tuning, Tuning.DEFAULT);
        thread = Thread.currentThread();
        threadId = -1;
        TimeSlice.shorten();
        try {
            threadId = Integer.parseInt(String.valueOf(
                    Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName()));
        } catch (IOException e) {
            LOG.error("The thread that carries trips cannot be given a priority or CPUs: {}", e.toString());
        }
        move(Tuning.DEFAULT, tuning);
    }

    /** Touches only what a setting has named, so that what chrt or taskset gave the whole process stays. */
    private void move(Tuning from, Tuning to) {
        Thread present = thread;
        if (present == null || !present.isAlive() || threadId < 0) {
            return;
        }
        try {
            if (from.priority() != to.priority()) {
                setPriority(threadId, to.priority());
            }
            if (!from.cpus().equals(to.cpus())) {
                Libc.check(Libc.schedSetaffinity(
                        threadId, MASK_SIZE, to.cpus().isEmpty() ? cpusOfProcess() : maskOf(to.cpus())));
            }
        } catch (Libc.Failure e) {
            LOG.error("The priority or the CPUs of {} cannot be changed: {}", present.getName(), e.getMessage());
        }
    }

    /** Tries it on a thread made for that, since the real one may not be there yet. */
    private static void tryOut(Tuning wanted) {
        NativeCode.requireJna();
        try {
            CompletableFuture.runAsync(() -> check(wanted), work -> new Thread(work, "hotbay-tuning").start())
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof ConfigurationException refusal ? refusal : e;
        }
    }

    private static void check(Tuning wanted) {
        byte[] mask = maskOf(wanted.cpus());
        byte[] granted = new byte[MASK_SIZE];
        // The kernel quietly leaves out the CPUs that are absent, as long as one is left.
        if (!wanted.cpus().isEmpty()
                && (Libc.schedSetaffinity(CALLER, MASK_SIZE, mask) < 0
                        || Libc.schedGetaffinity(CALLER, MASK_SIZE, granted) < 0
                        || !Arrays.equals(mask, granted))) {
            throw new ConfigurationException(Tuning.PID + ".cpus: of " + wanted.cpus()
                    + ", a CPU is absent, offline or outside this process's cpuset; lscpu lists them, from 0");
        }
        try {
            if (wanted.priority() > 0) {
                setPriority(CALLER, wanted.priority());
            }
        } catch (Libc.Failure e) {
            throw new ConfigurationException(
                    Tuning.PID + ".priority cannot be " + wanted.priority() + " (" + e.getMessage()
                            + "): that needs the capability CAP_SYS_NICE or a high enough RLIMIT_RTPRIO (under systemd:"
                            + " LimitRTPRIO=" + wanted.priority() + "), and a control group that has real-time runtime",
                    e);
        }
    }

    private static void setPriority(int id, int priority) throws Libc.Failure {
        // The flag stays, because only a privileged process may clear it.
        int policy = (priority == 0 ? SCHED_OTHER : SCHED_FIFO) | RESET_ON_FORK;
        Libc.check(Libc.schedSetscheduler(id, policy, new int[] {priority}));
    }

    private static byte[] cpusOfProcess() throws Libc.Failure {
        byte[] mask = new byte[MASK_SIZE];
        Libc.check(Libc.schedGetaffinity((int) ProcessHandle.current().pid(), MASK_SIZE, mask));
        return mask;
    }

    /** A mask is an array of C's {@code long}. */
    private static byte[] maskOf(Set<Integer> cpus) {
        ByteBuffer mask = ByteBuffer.allocate(MASK_SIZE).order(ByteOrder.nativeOrder());
        for (int cpu : cpus) {
            int at = cpu / (Native.LONG_SIZE * Byte.SIZE) * Native.LONG_SIZE;
            if (Native.LONG_SIZE == Long.BYTES) {
                mask.putLong(at, mask.getLong(at) | 1L << (cpu % Long.SIZE));
            } else {
                mask.putInt(at, mask.getInt(at) | 1 << (cpu % Integer.SIZE));
            }
        }
        return mask.array();
    }
}
