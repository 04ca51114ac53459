package io.hotbay.host.slot;

/** Where a slot's output goes. */
interface Outlet {
    String peer();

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
