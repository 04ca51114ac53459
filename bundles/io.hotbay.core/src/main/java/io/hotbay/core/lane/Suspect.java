package io.hotbay.core.lane;

/** Replaceable code that a lane is about to call, and that may never return. */
@FunctionalInterface
public interface Suspect {
    /** Called on the lane's fresh thread, before any other job, once the hung one has been fenced off. */
    void onHang();
}
