package io.hotbay.core.app;

import io.hotbay.api.BindingException;
import io.hotbay.api.Registration;
import io.hotbay.api.Signal;
import io.hotbay.core.input.Source;
import io.hotbay.core.lane.Job;
import io.hotbay.core.store.RingFeed;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows some signals through a feed for each store that they lie in, one commit a turn, so that listeners take their
 * turns fairly. While its code runs on the process lane, the signals read there as they stood after that commit.
 */
final class ChangeListener {
    // The places of a signal's leaves in its copy.
    static final int VALUE = 0;
    static final int QUALITY = 1;
    static final int TIME = 2;
    static final int LIVE = 3;

    private static final int BACKLOG = 256;

    /** One signal as this listener has seen it so far. */
    static final class Copy {
        final SignalHandle handle;
        final Values seen = new Values(LIVE + 1);

        @Nullable
        Thread thread;

        Copy(SignalHandle handle) {
            this.handle = handle;
            seen.setNumber(LIVE, 1);
        }
    }

    private record Member(Copy copy, int role, Variable leaf) {}

    private final Lease lease;
    private final List<Copy> copies;
    private final List<Follower> followers = new ArrayList<>();
    private volatile @Nullable Runnable code;

    private ChangeListener(Lease lease, List<SignalHandle> handles, Runnable code) {
        this.lease = lease;
        this.code = Objects.requireNonNull(code);
        copies = handles.stream().distinct().map(Copy::new).toList();
        Map<Store, List<Member>> byStore = new LinkedHashMap<>();
        for (Copy copy : copies) {
            Source source = copy.handle.source;
            List<@Nullable Variable> leaves =
                    Arrays.asList(source.value(), source.quality(), source.time(), source.live());
            for (int role = 0; role < leaves.size(); role++) {
                Variable leaf = leaves.get(role);
                if (leaf != null) {
                    byStore.computeIfAbsent(source.store(), absent -> new ArrayList<>())
                            .add(new Member(copy, role, leaf));
                }
            }
        }
        // A follower may be woken at once, and must wait until every copy has been read.
        synchronized (this) {
            byStore.forEach((store, members) -> followers.add(new Follower(store, members)));
        }
        lease.application().cursors().addAll(followers);
    }

    static Registration open(Lease lease, List<? extends Signal> signals, Runnable code) {
        List<SignalHandle> handles = new ArrayList<>();
        for (Signal signal : signals) {
            if (!(signal instanceof SignalHandle handle)) {
                throw new BindingException(signal.reference() + " is no handle of a logical node");
            }
            handle.parts().forEach(handles::add);
        }
        return lease.register(new ChangeListener(lease, handles, code)::close);
    }

    /** Returns whether the application was in service to be called. */
    private boolean call(Store store, long commit) {
        Runnable listener = code;
        if (listener == null || !lease.isActive()) {
            return false;
        }
        for (int i = 0; i < copies.size(); i++) {
            copies.get(i).thread = Thread.currentThread();
            copies.get(i).handle.showCopy(copies.get(i));
        }
        lease.application().runFor(store, commit, listener);
        for (int i = 0; i < copies.size(); i++) {
            copies.get(i).handle.showCopy(null);
        }
        return true;
    }

    private void close() {
        code = null;
        followers.forEach(follower -> {
            lease.application().cursors().remove(follower);
            follower.feed.close();
        });
    }

    /** The signals of one store. */
    private final class Follower implements Cursor {
        private final Store store;
        private final List<Member> members;
        private final Job job;
        private final RingFeed feed;
        /** The feed was open before the copies were read, and may repeat what they hold. */
        private final long firstCommit;

        private long lastCommit;
        private long passedOver = -1;

        Follower(Store store, List<Member> members) {
            this.store = store;
            this.members = members;
            List<Variable> leaves = members.stream().map(Member::leaf).toList();
            job = lease.application().process().job(this::deliver);
            feed = store.feed(leaves, Trigger.ANY_CHANGE, BACKLOG * leaves.size(), job::wake);
            Values first = new Values(leaves.size());
            firstCommit = store.read(leaves, first);
            for (int i = 0; i < members.size(); i++) {
                members.get(i).copy.seen.set(members.get(i).role, first, i, 1);
            }
        }

        private void deliver() {
            boolean changed;
            synchronized (ChangeListener.this) {
                changed = takeCommit();
            }
            if (changed) {
                passedOver = call(store, lastCommit) ? -1 : lastCommit;
            }
        }

        @Override
        public Store store() {
            return store;
        }

        @Override
        public void catchUp(long commit) {
            while (feed.hasEntry() && feed.commit() <= commit) {
                deliver();
            }
        }

        @Override
        public void replay(long commit) {
            if (passedOver >= commit) {
                passedOver = call(store, passedOver) ? -1 : passedOver;
            }
        }

        /** Takes the next commit into the copies, and returns whether it changed a value or a quality. */
        private boolean takeCommit() {
            boolean changed = false;
            boolean ended = false;
            while (!ended && feed.hasEntry()) {
                if (feed.commit() > firstCommit) {
                    Member member = members.get(feed.member());
                    feed.copyTo(member.copy.seen, member.role);
                    changed |= member.role != TIME;
                }
                if (feed.followsLoss()) {
                    lease.application().noteOverflow();
                }
                ended = feed.endsCommit();
                lastCommit = feed.commit();
                feed.remove();
            }
            if (feed.hasEntry()) {
                job.wake();
            }
            return changed;
        }
    }
}
