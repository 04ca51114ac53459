package io.hotbay.monitor.decode;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.monitor.watch.Endpoint;
import io.hotbay.monitor.watch.Masters;
import io.hotbay.spi.protocol.Octets;

/** One direction of IEC 60870-5-104. */
final class ApduReader extends Framing {
    private static final int HEADER = Apdu.PREFIX_SIZE + Apdu.CONTROL_SIZE;

    private final Masters masters;
    private final Endpoint master;
    private final Endpoint station;

    ApduReader(Tally tally, Masters masters, Endpoint sender, Endpoint master, Endpoint station) {
        super(tally, sender, "iec60870_104", HEADER);
        this.masters = masters;
        this.master = master;
        this.station = station;
    }

    /** Returns the function of the unnumbered frame that the octets start with, or 0. */
    static int functionAtStart(Span octets) {
        byte[] frame = octets.upTo(HEADER).copy().data;
        return frame.length == HEADER
                        && frame[0] == Apdu.START
                        && frame[1] == Apdu.CONTROL_SIZE
                        && Apdu.receiveNumber(frame) == 0
                ? Apdu.function(frame)
                : 0;
    }

    @Override
    int lengthOf(Octets front) {
        int length = front.get(1);
        boolean information = (front.get(Apdu.PREFIX_SIZE) & 1) == 0;
        boolean fits =
                information ? length > Apdu.CONTROL_SIZE && length <= Apdu.MAX_LENGTH : length == Apdu.CONTROL_SIZE;
        return front.get(0) == Apdu.START && fits && (front.get(4) & 1) == 0 ? Apdu.PREFIX_SIZE + length : 0;
    }

    @Override
    void onPacket(Span packet) {
        byte[] frame = packet.copy().data;
        if (Apdu.isInformation(frame)) {
            tally.mark("iec60870_asdu");
        }
        if (!masters.onFrame(frame, master, station)) {
            tally.malformed(sender.host(), "it is shorter than its header");
        }
    }
}
