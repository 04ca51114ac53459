package io.hotbay.monitor.watch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes that send with a PRP trailer or an HSR tag, and which of their frames are second copies. */
public final class RedundantNodes {
    /** IEC 62439-3's EntryForgetTime. */
    private static final long FORGET_NS = 400_000_000L;

    /** How long a frame's copy on the other LAN may stay away. */
    private static final long PATIENCE_NS = 1_000_000_000L;

    private static final int REMEMBERED = 1 << 15;

    private static final int RECENT = 1 << 8;

    private record Key(long address, boolean ring) {}

    private record Sent(long source, int lan, int sequence, int content, long atNs) {}

    private static final class Node {
        private final Key key;
        private final long[] frames = new long[2];
        private long supervisions;
        private String redBox = "";
        private String otherAddress = "";

        // Its latest frames, which all came on one LAN and have no copy yet.
        private int loneLan;
        private long loneFrames;
        private long loneSinceNs;
        private boolean warned;

        Node(Key key) {
            this.key = key;
        }
    }

    private final Findings findings;
    private final Register<Node> nodes;
    private final long[] seen = new long[REMEMBERED];
    private final long[] seenNs = new long[REMEMBERED];
    private final boolean[] lanHeard = new boolean[2];
    private final @Nullable Sent[] recent = new Sent[RECENT];
    private final Map<Long, Long> nodeByOtherAddress = new HashMap<>();

    public RedundantNodes(Findings findings) {
        this.findings = findings;
        nodes = findings.register("redundancy");
    }

    /**
     * Returns the PRP node behind a source address. Some, such as older Linux, send with each port's own address: a
     * new address whose first frame is the copy of a node's frame on the other LAN belongs to that node.
     *
     * @param content a hash of what follows the addresses, without the trailer
     */
    public long nodeOf(long source, int lan, int sequence, int content) {
        Sent twin = recent[sequence % RECENT];
        recent[sequence % RECENT] = new Sent(source, lan, sequence, content, findings.nowNs());
        if (twin != null
                && twin.lan != lan
                && twin.sequence == sequence
                && twin.content == content
                && Math.abs(findings.nowNs() - twin.atNs) < FORGET_NS
                && nodes.find(new Key(source, false)) == null) {
            Node node = nodes.find(new Key(twin.source, false));
            if (node != null && node.otherAddress.isEmpty()) {
                node.otherAddress = Text.mac(source);
                nodeByOtherAddress.put(source, twin.source);
            }
        }
        return nodeByOtherAddress.getOrDefault(source, source);
    }

    /**
     * Takes a frame, and returns whether it is the copy of an earlier one.
     *
     * @param lan 0 for LAN or lane A, and 1 for B
     */
    public boolean onFrame(long source, boolean ring, int lan, int sequence) {
        long identity = (source << Short.SIZE) | sequence;
        int index = (Long.hashCode(source * 0x9e3779b97f4a7c15L) + sequence) & (REMEMBERED - 1);
        boolean copy = seen[index] == identity && Math.abs(findings.nowNs() - seenNs[index]) < FORGET_NS;
        if (!copy) {
            seen[index] = identity;
            seenNs[index] = findings.nowNs();
        }
        lanHeard[lan] |= !ring;
        Key key = new Key(source, ring);
        Node node = nodes.entry(key, () -> new Node(key));
        if (node != null) {
            node.frames[lan]++;
            if (lan != node.loneLan) {
                node.loneLan = lan;
                node.loneFrames = 0;
                node.warned = false;
            }
            if (!copy && node.loneFrames++ == 0) {
                node.loneSinceNs = findings.nowNs();
            }
        }
        return copy;
    }

    /** Takes a supervision frame about a node; {@code redBox} is empty unless it stands behind one. */
    public void onSupervision(long address, boolean ring, String redBox) {
        Key key = new Key(ring ? address : nodeByOtherAddress.getOrDefault(address, address), ring);
        Node node = nodes.entry(key, () -> new Node(key));
        if (node != null) {
            node.supervisions++;
            node.redBox = redBox;
        }
    }

    /** Warns of PRP nodes whose copies stay away. At the end of a capture, one never heard on both needs no waiting. */
    public void checkLans(boolean atEnd) {
        for (Node node : nodes.values()) {
            int other = 1 - node.loneLan;
            boolean overdue = findings.nowNs() - node.loneSinceNs > PATIENCE_NS || (atEnd && node.frames[other] == 0);
            if (!node.key.ring && !node.warned && node.loneFrames > 1 && overdue) {
                node.warned = true;
                findings.warn(
                        Warning.ONE_LAN,
                        Text.mac(node.key.address),
                        "it is heard on LAN " + "AB".charAt(node.loneLan) + " only"
                                + (lanHeard[other] ? "" : ", like every node: the other is down, or is not captured"));
            }
        }
    }

    public void describe(Map<String, List<Map<String, Object>>> tables) {
        nodes.describe(
                tables,
                node -> new Row()
                        .with("node", Text.mac(node.key.address))
                        .with("protocol", node.key.ring ? "hsr" : "prp")
                        .with("framesA", node.frames[0])
                        .with("framesB", node.frames[1])
                        .with("supervisions", node.supervisions)
                        .with("redBox", node.redBox)
                        .with("otherAddress", node.otherAddress));
    }
}
