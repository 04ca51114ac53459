package io.hotbay.core.lane;

import java.util.ArrayList;
import java.util.List;

/** Jobs by deadline: a binary heap in which a job knows its place, so that moving it is cheap. Guarded by its lane. */
final class Deadlines {
    private final List<Job> heap = new ArrayList<>();

    long earliestNs() {
        return heap.isEmpty() ? Long.MAX_VALUE : heap.get(0).deadlineNs;
    }

    Job takeEarliest() {
        Job earliest = heap.get(0);
        remove(earliest);
        return earliest;
    }

    void add(Job job, long deadlineNs) {
        job.deadlineNs = deadlineNs;
        heap.add(job);
        settle(job, heap.size() - 1);
    }

    void remove(Job job) {
        int index = job.heapIndex;
        if (index != Job.UNSCHEDULED) {
            job.heapIndex = Job.UNSCHEDULED;
            Job last = heap.remove(heap.size() - 1);
            if (index < heap.size()) {
                settle(last, index);
            }
        }
    }

    private void settle(Job job, int start) {
        int index = start;
        while (index > 0 && heap.get((index - 1) / 2).deadlineNs > job.deadlineNs) {
            place(heap.get((index - 1) / 2), index);
            index = (index - 1) / 2;
        }
        for (int child = 2 * index + 1; child < heap.size(); child = 2 * index + 1) {
            if (child + 1 < heap.size() && heap.get(child + 1).deadlineNs < heap.get(child).deadlineNs) {
                child++;
            }
            if (heap.get(child).deadlineNs >= job.deadlineNs) {
                break;
            }
            place(heap.get(child), index);
            index = child;
        }
        place(job, index);
    }

    private void place(Job job, int index) {
        heap.set(index, job);
        job.heapIndex = index;
    }
}
