package io.hotbay.core.app;

import io.hotbay.core.store.Store;

/** A listener's place in the commits of a store, so that a swap gives each change to exactly one version. */
interface Cursor {
    Store store();

    /** Takes every change up to and including {@code commit}; the application is called only if it is in service. */
    void catchUp(long commit);

    /** Calls the application for the last change that it passed over, if that was {@code commit} or a later one. */
    void replay(long commit);
}
