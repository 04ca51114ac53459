package io.hotbay.monitor.decode;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.mms.osi.Overheard;
import io.hotbay.mms.osi.Overheard.Depth;
import io.hotbay.monitor.watch.Endpoint;
import io.hotbay.monitor.watch.MmsAssociation;
import io.hotbay.spi.protocol.Octets;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;

/** One direction of MMS: joins the segments of COTP (ISO 8073) in TPKT (RFC 1006), and opens each message. */
final class TpktReader extends Framing {
    static final int LONGEST_MESSAGE = 1 << 20;

    private static final int VERSION = 3;
    private static final int TPKT_SIZE = 4;
    private static final int HEADER = 7;
    private static final int DATA = 0xf0;
    private static final int END_OF_MESSAGE = 0x80;

    /** Error, disconnect request and confirm, and connect confirm and request. */
    private static final Set<Integer> OTHER_CODES = Set.of(0x70, 0x80, 0xc0, 0xd0, 0xe0);

    /** The first octets of the session messages that MMS has. */
    private static final Set<Integer> SESSION_CODES = Set.of(1, 8, 9, 10, 12, 13, 14, 25, 26);

    /** A connect request or confirm of class 0 with a parameter, or the start of session data. */
    private static final Pattern OPENING = Pattern.compile("0300(00....[de]0........00c[012]|....02f0[08]001000100)");

    private final Overheard layers;
    private final MmsAssociation association;
    private final Endpoint receiver;
    private Octets message = new Octets();

    /** Whether the start of the present message may have been missed. */
    private boolean doubtful;

    private boolean tooLong;

    TpktReader(Tally tally, Overheard layers, MmsAssociation association, Endpoint sender, Endpoint receiver) {
        super(tally, sender, "tpkt", HEADER);
        this.layers = layers;
        this.association = association;
        this.receiver = receiver;
    }

    static boolean startsLikeMms(Span octets) {
        return octets.data[octets.offset] == VERSION
                && OPENING.matcher(HexFormat.of().formatHex(octets.upTo(12).copy().data))
                        .lookingAt();
    }

    @Override
    int lengthOf(Octets front) {
        int length = (front.get(2) << Byte.SIZE) | front.get(3);
        int header = front.get(TPKT_SIZE);
        int code = front.get(TPKT_SIZE + 1) & 0xf0;
        boolean fits = code == DATA ? header == 2 : header > 2 && OTHER_CODES.contains(code);
        return front.get(0) == VERSION && front.get(1) == 0 && fits && length > TPKT_SIZE + header ? length : 0;
    }

    @Override
    void onPacket(Span packet) {
        tally.mark("cotp");
        if ((packet.data[packet.offset + TPKT_SIZE + 1] & 0xf0) != DATA) {
            return;
        }
        tooLong |= message.length() + packet.length - HEADER > LONGEST_MESSAGE;
        if (!tooLong) {
            message.append(packet.data, packet.offset + HEADER, packet.length - HEADER);
        }
        if ((packet.data[packet.offset + HEADER - 1] & END_OF_MESSAGE) != 0) {
            Octets whole = message;
            message = new Octets();
            if (tooLong) {
                tally.note("mmsTooLong");
            } else if (whole.length() > 0) {
                onMessage(whole);
            }
            tooLong = false;
            doubtful = false;
        }
    }

    private void onMessage(Octets whole) {
        BerReader in = new BerReader();
        boolean session = SESSION_CODES.contains(whole.get(0));
        try {
            Depth depth = session
                    ? layers.open(whole.array(), whole.offset(), whole.offset() + whole.length(), in)
                    : Depth.NONE;
            if (depth != Depth.NONE) {
                onLayers(depth, in);
            } else if (doubtful) {
                tally.note("mmsStartMissed");
            } else if (session) {
                tally.malformed("ses", sender.host(), "a session message is cut short");
            } else {
                tally.other("COTP without a session layer, such as S7", sender.host());
            }
        } catch (BerException e) {
            if (doubtful) {
                tally.note("mmsStartMissed");
            } else {
                tally.malformed("mms", sender.host(), "its BER does not fit: " + e.reason());
            }
        }
    }

    private void onLayers(Depth depth, BerReader in) throws BerException {
        tally.mark("ses");
        if (depth != Depth.SESSION) {
            tally.mark("pres");
        }
        if (depth == Depth.ACSE || depth == Depth.INITIATE) {
            tally.mark("acse");
        }
        // Every MMS PDU has a context-specific tag, which those of ACSE have not.
        if ((depth == Depth.INITIATE || depth == Depth.MMS) && (in.peek() & ~0x2f) == 0x80) {
            tally.mark("mms");
            doubtful = false;
            association.onPdu(in, sender, receiver);
        }
    }

    @Override
    void onLoss() {
        message = new Octets();
        doubtful = true;
    }

    @Override
    public int held() {
        return super.held() + message.array().length;
    }
}
