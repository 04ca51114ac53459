package io.hotbay.core.client;

import io.hotbay.core.lane.Job;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.setting.Decision;
import io.hotbay.core.setting.SettingStore;
import io.hotbay.spi.device.AccessError;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the writes to one IED one at a time: decide, store, take effect, answer. So a setting is on the disk before
 * anybody sees it, each check sees all earlier writes, and the process lane never waits. For the process lane only.
 */
final class WriteQueue {
    /** A client's write beyond this many is refused. */
    private static final int CAPACITY = 4096;

    /** One write. */
    interface Task {
        Decision decide();

        void answer(@Nullable AccessError refusal);
    }

    private final ServiceContext context;
    private final SettingStore store;
    private final Deque<Task> waiting = new ArrayDeque<>();
    private final Job pump;
    private @Nullable Task deciding;
    private boolean storing;

    WriteQueue(ServiceContext context, SettingStore store) {
        this.context = context;
        this.store = store;
        pump = context.process().job(this::takeNext);
    }

    boolean isFull() {
        return waiting.size() >= CAPACITY;
    }

    void add(Task task) {
        waiting.add(task);
        // At once if it can be, so that it is not overtaken by the same client's next command.
        if (waiting.size() == 1) {
            takeNext();
        }
    }

    private void takeNext() {
        Task task = storing || deciding != null ? null : waiting.poll();
        if (task == null) {
            return;
        }
        deciding = task;
        // Should an application's veto hang or the decision throw, this is what carries on.
        context.process().execute(() -> giveUp(task));
        Decision decision = task.decide();
        deciding = null;
        if (decision.lasting().isEmpty()) {
            finish(task, decision, true);
            return;
        }
        storing = true;
        context.storage().execute(() -> {
            boolean stored = store.save(decision.lasting());
            context.process().execute(() -> finish(task, decision, stored));
        });
    }

    private void giveUp(Task task) {
        if (task.equals(deciding)) {
            deciding = null;
            finish(task, Decision.refuse(AccessError.TEMPORARILY_UNAVAILABLE), true);
        }
    }

    private void finish(Task task, Decision decision, boolean stored) {
        storing = false;
        pump.wake();
        if (stored) {
            decision.effect().run();
        }
        task.answer(stored ? decision.refusal() : AccessError.HARDWARE_FAULT);
    }
}
