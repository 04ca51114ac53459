package io.hotbay.monitor.decode;

import io.hotbay.ber.BerException;
import io.hotbay.goose.wire.Wire;
import io.hotbay.monitor.decode.Catalogue.Field;
import io.hotbay.monitor.file.Frame;
import io.hotbay.monitor.file.LinkType;
import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Publishers;
import io.hotbay.monitor.watch.RedundantNodes;
import io.hotbay.monitor.watch.Register;
import io.hotbay.monitor.watch.Row;
import io.hotbay.monitor.watch.Text;
import io.hotbay.monitor.watch.Warning;
import io.hotbay.redundancy.wire.Frames;
import io.hotbay.redundancy.wire.HsrTag;
import io.hotbay.redundancy.wire.SupervisionItems;
import io.hotbay.redundancy.wire.Trailer;
import io.hotbay.spi.model.StreamBlock;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The link layer, from which every other decoder is reached. For one thread. */
public final class Decoder {
    private static final int LONGEST_LLC = 1500;
    private static final int IPV4 = 0x0800;
    private static final int ARP = 0x0806;
    private static final int IPV6 = 0x86dd;
    private static final int IPX = 0x8137;
    private static final int SLOW = 0x8809;
    private static final int PROVIDER_TAG = 0x88a8;
    private static final int OLD_PROVIDER_TAG = 0x9100;
    private static final int OTHER_OLD_PROVIDER_TAG = 0x9200;
    private static final int LLDP = 0x88cc;
    private static final int PTP = 0x88f7;
    private static final int COOKED_LLC = 4;
    private static final int NETWARE = 0xffff;
    private static final int STP_SAP = 0x42;
    private static final int SNAP_SAP = 0xaa;
    private static final int OSI_SAP = 0xfe;
    private static final long PER_VLAN_STP = 0x00000c010bL;
    private static final int CHECK_SEQUENCE = 4;
    private static final int MAX_TAGS = 8;

    private final Findings findings;
    private final Tally tally;
    private final Arrival arrival = new Arrival();
    private final Publishers publishers;
    private final RedundantNodes nodes;
    private final Bus bus;
    private final Neighbours neighbours;
    private final Clocks clocks;
    private final Connections connections;
    private final Internet internet;
    private final Register<Row> vlans;
    private byte[] untagged = {};

    /** Starts with nothing heard. {@code planned} is null where there is no SCL file to compare with. */
    public Decoder(Findings findings, @Nullable List<StreamBlock> planned) {
        this.findings = findings;
        tally = new Tally(findings, arrival);
        publishers = new Publishers(findings, planned);
        nodes = new RedundantNodes(findings);
        bus = new Bus(tally, arrival, publishers);
        neighbours = new Neighbours(findings, arrival);
        clocks = new Clocks(findings, arrival);
        connections = new Connections(findings, tally);
        internet = new Internet(findings, tally, arrival, bus, clocks, connections);
        vlans = findings.register("vlans");
    }

    /** Decodes the frame on which the findings stand. Whatever it holds, this returns. */
    public void decode(Frame frame) {
        tally.countFor(findings.frame());
        arrival.source = "an unknown source";
        arrival.destination = "";
        arrival.vlan = 0;
        arrival.copy = false;
        boolean whole = frame.length() >= frame.wireLength();
        try {
            Span all = new Span(frame.data(), 0, frame.length());
            if (frame.link() == LinkType.ETHERNET) {
                onEthernet(all);
            } else {
                onCooked(all, frame.link() == LinkType.LINUX_COOKED);
            }
        } catch (Malformed e) {
            onUnreadable(whole, e.reason);
        } catch (BerException e) {
            onUnreadable(whole, "its BER does not fit: " + e.reason());
        } catch (RuntimeException e) {
            // A fault of a decoder must not end the watch over the other frames.
            tally.note("decoderFaults");
            tally.malformed(arrival.source, Text.of("the monitor failed on it: " + e));
        }
    }

    private void onUnreadable(boolean whole, String reason) {
        if (whole) {
            tally.malformed(arrival.source, reason);
        } else {
            tally.note("snapped");
            findings.warn(Warning.INCOMPLETE_CAPTURE, "snapshot length", "only the start of a frame was captured");
        }
    }

    private void onCooked(Span all, boolean first) throws Malformed, BerException {
        tally.mark("sll");
        arrival.source = all.mac(first ? 6 : 12);
        int type = all.u16(first ? 14 : 0);
        Span payload = all.from(first ? 16 : 20);
        if (type == COOKED_LLC) {
            onLlc(payload);
        } else if (isTag(type)) {
            onTagged(type, payload);
        } else {
            onType(type, payload);
        }
    }

    private void onEthernet(Span all) throws Malformed, BerException {
        tally.mark("eth");
        arrival.destination = all.mac(0);
        arrival.source = all.mac(Frames.SOURCE);
        all.u16(Frames.TYPE);
        Span bare = withoutRedundancy(all.data, all.length);
        if (Frames.etherType(bare.data, bare.length) == SupervisionItems.ETHER_TYPE) {
            onSupervision(bare);
        }
        onTagged(bare.u16(Frames.TYPE), bare.from(Frames.HEADER));
    }

    /** Takes a type or a length and what follows it, through any tags. */
    private void onTagged(int firstType, Span rest) throws Malformed, BerException {
        int type = firstType;
        Span payload = rest;
        for (int tags = 0; tags < MAX_TAGS && isTag(type); tags++) {
            onTag(type, payload);
            type = payload.u16(2);
            payload = payload.from(Frames.VLAN_TAG);
        }
        if (type <= LONGEST_LLC && payload.u16(0) == NETWARE) {
            // NetWare has IPX's unused checksum in place of LLC.
            name(Field.ETHER, IPX);
        } else if (type <= LONGEST_LLC) {
            onLlc(payload.upTo(type));
        } else {
            onType(type, payload);
        }
    }

    private Span withoutRedundancy(byte[] frame, int length) {
        long source = Frames.mac(frame, Frames.SOURCE);
        if (HsrTag.isPresent(frame, length)) {
            tally.mark("hsr");
            arrival.copy = nodes.onFrame(source, true, HsrTag.path(frame, length) & 1, HsrTag.sequence(frame, length));
            untagged = untagged.length < length ? new byte[length] : untagged;
            return new Span(untagged, 0, HsrTag.remove(frame, length, untagged));
        }
        // Some taps keep the check sequence, which follows the trailer.
        int end = Trailer.isPresent(frame, length) ? length : length - CHECK_SEQUENCE;
        if (end < Frames.HEADER || !Trailer.isPresent(frame, end)) {
            return new Span(frame, 0, length);
        }
        tally.mark("prp");
        int lan = Trailer.lan(frame, end) - Trailer.LAN_A;
        int sequence = Trailer.sequence(frame, end);
        int bareLength = end - Trailer.LENGTH;
        int content =
                ByteBuffer.wrap(frame, Frames.TYPE, bareLength - Frames.TYPE).hashCode();
        long node = nodes.nodeOf(source, lan, sequence, content);
        arrival.source = Text.mac(node);
        arrival.copy = nodes.onFrame(node, false, lan, sequence);
        return new Span(frame, 0, bareLength);
    }

    private void onSupervision(Span bare) {
        int kind = SupervisionItems.kind(bare.data, bare.length);
        if (kind != 0 && !arrival.copy) {
            long redBox = SupervisionItems.redBox(bare.data, bare.length);
            nodes.onSupervision(
                    SupervisionItems.node(bare.data, bare.length),
                    kind == SupervisionItems.HSR_NODE,
                    redBox == SupervisionItems.NO_REDBOX ? "" : Text.mac(redBox));
        }
    }

    private static boolean isTag(int type) {
        return type == Frames.VLAN_TYPE
                || type == PROVIDER_TAG
                || type == OLD_PROVIDER_TAG
                || type == OTHER_OLD_PROVIDER_TAG;
    }

    private void onTag(int type, Span tag) throws Malformed {
        tally.mark(type == PROVIDER_TAG ? "ieee8021ad" : "vlan");
        int outer = arrival.vlan;
        int id = tag.u16(0) & 0xfff;
        arrival.vlan = id;
        Row row = vlans.entry(
                (outer << Short.SIZE) | id, () -> new Row().with("vlan", id).with("within", outer));
        if (row != null && !arrival.copy) {
            row.with("priority", tag.u8(0) >> 5).count("frames");
        }
    }

    private void onLlc(Span llc) throws Malformed, BerException {
        tally.mark("llc");
        int sap = llc.u8(0) & ~1;
        // Only an unnumbered frame has a control field of one octet.
        Span payload = llc.from((llc.u8(2) & 3) == 3 ? 3 : 4);
        long snap = sap == SNAP_SAP ? payload.number(0, 5) : -1;
        if (sap == STP_SAP || snap == PER_VLAN_STP) {
            tally.mark("stp");
            neighbours.onBpdu(payload.from(sap == STP_SAP ? 0 : 5));
        } else if (snap > LONGEST_LLC && snap <= 0xffff) {
            onType((int) snap, payload.from(5));
        } else if (sap == SNAP_SAP) {
            name(Field.SNAP, snap);
        } else {
            name(sap == OSI_SAP ? Field.OSI : Field.SAP, sap == OSI_SAP ? payload.u8(0) : sap);
        }
    }

    private void onType(int type, Span payload) throws Malformed, BerException {
        switch (type) {
            case Wire.ETHER_TYPE -> bus.onGoose(payload);
            case io.hotbay.sv.wire.Wire.ETHER_TYPE -> bus.onSamples(payload);
            case IPV4 -> internet.onIpv4(payload);
            case IPV6 -> internet.onIpv6(payload);
            case SupervisionItems.ETHER_TYPE -> tally.mark("hsr_prp_supervision");
            case SLOW -> name(Field.SLOW, payload.u8(0));
            case ARP -> {
                tally.mark("arp");
                neighbours.onArp(payload);
            }
            case LLDP -> {
                tally.mark("lldp");
                neighbours.onLldp(payload);
            }
            case PTP -> {
                tally.mark("ptp");
                clocks.onPtp(payload, arrival.source);
            }
            case Frames.VLAN_TYPE, PROVIDER_TAG -> onInnerTag(type, payload);
            default -> name(Field.ETHER, type);
        }
    }

    /** Takes the one tag that SNAP may have behind it. */
    private void onInnerTag(int type, Span tag) throws Malformed, BerException {
        onTag(type, tag);
        int inner = tag.u16(2);
        if (isTag(inner) || inner <= LONGEST_LLC) {
            name(Field.ETHER, inner);
        } else {
            onType(inner, tag.from(Frames.VLAN_TAG));
        }
    }

    private void name(Field field, long number) {
        tally.recognise(Catalogue.name(field, number), arrival.source);
    }

    /** Does what is due by the time on which the findings stand, or at the end of the capture. */
    public void checkTime(boolean atEnd) {
        publishers.checkLife();
        nodes.checkLans(atEnd);
        internet.giveUpFragments(atEnd);
        connections.giveUpGaps(atEnd);
    }

    public Tally tally() {
        return tally;
    }

    /** Adds every table to a summary. */
    public void describe(Map<String, List<Map<String, Object>>> tables) {
        publishers.describe(tables);
        connections.describe(tables);
        nodes.describe(tables);
        clocks.describe(tables);
        neighbours.describe(tables);
        vlans.describe(tables, row -> row);
        internet.describe(tables);
        tally.describe(tables);
    }
}
