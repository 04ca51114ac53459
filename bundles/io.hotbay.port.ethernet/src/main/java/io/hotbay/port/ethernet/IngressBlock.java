package io.hotbay.port.ethernet;

import java.nio.ByteBuffer;

/**
 * Keeps what arrives on an interface from the host's own stack, by an nftables chain that drops everything. Packet
 * sockets are served before it. The table belongs to a socket, so the kernel removes it however this process ends.
 */
final class IngressBlock implements AutoCloseable {
    private static final int BATCH_BEGIN = 16;
    private static final int BATCH_END = 17;
    private static final byte NFTABLES = 10;
    private static final int NEW_TABLE = NFTABLES << 8;
    private static final int NEW_CHAIN = NFTABLES << 8 | 3;
    private static final int CREATE_ONLY = 0x600 | Netlink.ACKNOWLEDGE;
    private static final byte NETDEV = 5;
    private static final int NESTED = 0x8000;
    private static final int TABLE = 1;
    private static final int TABLE_FLAGS = 2;
    private static final int OWNED = 2;
    private static final int CHAIN_NAME = 3;
    private static final int CHAIN_HOOK = 4;
    private static final int CHAIN_POLICY = 5;
    private static final int CHAIN_TYPE = 7;
    private static final int HOOK_NUMBER = 1;
    private static final int HOOK_PRIORITY = 2;
    private static final int HOOK_DEVICE = 3;
    private static final int INGRESS = 0;
    private static final int DROP = 0;

    private final Netlink owner;

    IngressBlock(String interfaceName) throws Libc.Failure {
        byte[] batch = {0, 0, 0, NFTABLES};
        byte[] family = {NETDEV, 0, 0, 0};
        byte[] table = Netlink.attribute(TABLE, "hotbay-" + interfaceName);
        byte[] hook = Netlink.attribute(
                CHAIN_HOOK | NESTED,
                number(HOOK_NUMBER, INGRESS),
                number(HOOK_PRIORITY, 0),
                Netlink.attribute(HOOK_DEVICE, interfaceName));
        owner = new Netlink(Netlink.NETFILTER);
        try {
            owner.exchange(
                    Netlink.message(BATCH_BEGIN, 0, batch),
                    Netlink.message(NEW_TABLE, CREATE_ONLY, family, table, number(TABLE_FLAGS, OWNED)),
                    Netlink.message(
                            NEW_CHAIN,
                            CREATE_ONLY,
                            family,
                            table,
                            Netlink.attribute(CHAIN_NAME, "ingress"),
                            hook,
                            number(CHAIN_POLICY, DROP),
                            Netlink.attribute(CHAIN_TYPE, "filter")),
                    Netlink.message(BATCH_END, 0, batch));
        } catch (Libc.Failure e) {
            owner.close();
            throw e;
        }
    }

    private static byte[] number(int type, int value) {
        return Netlink.attribute(
                type, ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
    }

    @Override
    public void close() {
        owner.close();
    }
}
