package io.hotbay.core.app;

import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.Signal;
import io.hotbay.core.input.Source;
import io.hotbay.core.lane.Job;
import io.hotbay.core.store.RingFeed;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reading half of every handle. */
abstract class SignalHandle implements Signal {
    private static final int BACKLOG = 256;
    private static final int VALUE = 0;
    private static final int QUALITY = 1;
    private static final int TIME = 2;
    private static final int LIVE = 3;

    final Lease lease;
    final Source source;
    /** The listener that is being called, whose copy of the signal its thread reads. */
    private volatile @Nullable Listener calling;

    SignalHandle(Lease lease, Source source) {
        this.lease = lease;
        this.source = source;
    }

    @Override
    public final String reference() {
        return source.value().reference();
    }

    final long number() {
        Values seen = seen();
        return seen != null
                ? seen.number(VALUE)
                : source.store().number(source.value().firstLeaf());
    }

    @Override
    public final Quality quality() {
        Values seen = seen();
        return seen != null ? Source.qualityOf(seen.number(QUALITY), seen.number(LIVE)) : source.presentQuality();
    }

    @Override
    public final Instant time() {
        Values seen = seen();
        Variable time = source.time();
        if (time == null) {
            return Instant.EPOCH;
        }
        return UtcTime.instant(seen != null ? seen.number(TIME) : source.store().number(time.firstLeaf()));
    }

    private @Nullable Values seen() {
        Listener listener = calling;
        return listener != null && listener.thread == Thread.currentThread() ? listener.seen : null;
    }

    @Override
    public final Registration onChange(Runnable code) {
        return lease.register(new Listener(code)::close);
    }

    /** Follows the signal through a feed, one commit a turn, so that listeners take their turns fairly. */
    private final class Listener {
        private final Values seen = new Values(LIVE + 1);
        private final int[] roles = new int[LIVE + 1];
        private final Job job;
        private final RingFeed feed;
        private volatile @Nullable Runnable code;
        private @Nullable Thread thread;
        /** The feed's first entries give the state to start from; they and what came before them call nobody. */
        private boolean primed;

        Listener(Runnable code) {
            this.code = code;
            seen.setNumber(LIVE, 1);
            List<Variable> members = new ArrayList<>();
            List<@Nullable Variable> leaves =
                    Arrays.asList(source.value(), source.quality(), source.time(), source.live());
            for (int role = 0; role < leaves.size(); role++) {
                Variable leaf = leaves.get(role);
                if (leaf != null) {
                    roles[members.size()] = role;
                    members.add(leaf);
                }
            }
            job = lease.application().process().job(this::deliver);
            synchronized (this) {
                feed = source.store().feed(members, Trigger.ANY_CHANGE, BACKLOG * members.size(), job::wake);
                feed.refresh();
            }
        }

        private void deliver() {
            Runnable listener = code;
            if (takeCommit() && listener != null && lease.isActive()) {
                thread = Thread.currentThread();
                calling = this;
                lease.application().run(listener);
                calling = null;
            }
        }

        /** Takes the next commit into {@link #seen}, and returns whether it changed the value or the quality. */
        private synchronized boolean takeCommit() {
            boolean changed = false;
            boolean ended = false;
            boolean refreshed = false;
            while (!ended && feed.hasEntry()) {
                int role = roles[feed.member()];
                feed.copyTo(seen, role);
                changed |= role != TIME && feed.triggers() != 0;
                refreshed |= feed.triggers() == 0;
                ended = feed.endsCommit();
                feed.remove();
            }
            if (feed.hasEntry()) {
                job.wake();
            }
            primed |= refreshed;
            return changed && primed;
        }

        void close() {
            code = null;
            feed.close();
        }
    }
}
