package io.hotbay.host.slot;

import org.jspecify.annotations.Nullable;

/** Where a slot's output goes. */
interface Outlet {
    String peer();

    default @Nullable String certifiedName() {
        return null;
    }

    void send(int side, byte[] data, int offset, int length);

    default boolean isCongested() {
        return false;
    }

    default long macAddress(int side) {
        return macAddress();
    }

    default long macAddress() {
        return 0;
    }

    default boolean isWired() {
        return true;
    }
}
