package io.hotbay.monitor.decode;

import io.hotbay.ber.BerException;
import io.hotbay.bus.Drop;
import io.hotbay.bus.Envelope;
import io.hotbay.goose.wire.Message;
import io.hotbay.goose.wire.Wire;
import io.hotbay.monitor.watch.Carriage;
import io.hotbay.monitor.watch.Publishers;
import io.hotbay.monitor.watch.Text;
import io.hotbay.redundancy.wire.Frames;

/** GOOSE and sampled values, on Ethernet or routed in UDP (IEC 61850-90-5), read as the device's subscribers read them. */
final class Bus {
    private static final int UNIT_DATA = 0x40;
    private static final int FIRST_SESSION = 0xa0;
    private static final int LAST_SESSION = 0xa3;
    private static final int GOOSE_PAYLOAD = 0x81;
    private static final int SAMPLES_PAYLOAD = 0x82;
    private static final int PAYLOAD_HEADER = 6;

    private final Tally tally;
    private final Arrival arrival;
    private final Publishers publishers;
    private final Message goose = new Message();
    private final Message routedGoose = new Message();
    private final io.hotbay.sv.wire.Message samples = new io.hotbay.sv.wire.Message();

    /** The payload behind a blank Ethernet header, whatever tags it came with. */
    private final byte[] plain = new byte[Frames.HEADER + Envelope.MAX_PAYLOAD];

    Bus(Tally tally, Arrival arrival, Publishers publishers) {
        this.tally = tally;
        this.arrival = arrival;
        this.publishers = publishers;
    }

    void onGoose(Span payload) throws Malformed, BerException {
        tally.mark("goose");
        if (!arrival.copy) {
            readGoose(goose, open(goose.envelope, payload));
        }
    }

    void onSamples(Span payload) throws Malformed, BerException {
        tally.mark("sv");
        if (!arrival.copy) {
            readSamples(open(samples.envelope, payload));
        }
    }

    private Carriage open(Envelope envelope, Span payload) throws Malformed {
        int length = Math.min(payload.length, Envelope.MAX_PAYLOAD);
        System.arraycopy(payload.data, payload.offset, plain, Frames.HEADER, length);
        Drop broken = envelope.open(plain, Frames.HEADER + length);
        if (broken != null) {
            throw new Malformed("its length field does not fit: " + broken.word());
        }
        return new Carriage(
                false, arrival.source, arrival.destination, arrival.vlan, envelope.appId(), envelope.isSimulated());
    }

    /** Takes a datagram of port 102, and returns whether it is a routed message. */
    boolean onRouted(Span datagram, String source, String destination) throws Malformed, BerException {
        if (datagram.length < 4 || datagram.u8(0) != 1 || datagram.u8(1) != UNIT_DATA) {
            return false;
        }
        tally.mark("cltp");
        if (datagram.u8(2) < FIRST_SESSION || datagram.u8(2) > LAST_SESSION) {
            return false;
        }
        tally.mark("r-goose");
        Span rest = datagram.from(4 + datagram.u8(3) + Integer.BYTES);
        if (rest.u8(0) != GOOSE_PAYLOAD && rest.u8(0) != SAMPLES_PAYLOAD) {
            tally.note("routedUnread");
        }
        while (!arrival.copy && rest.length > PAYLOAD_HEADER && isStream(rest.u8(0))) {
            Carriage by = new Carriage(true, source, destination, arrival.vlan, rest.u16(2), rest.u8(1) != 0);
            // Devices differ on whether the length field counts itself, so the PDU's own length decides.
            Span pdu = rest.from(PAYLOAD_HEADER);
            int end = routedGoose
                    .reader
                    .reset(pdu.data, pdu.offset, pdu.length)
                    .expect(pdu.u8(0))
                    .position();
            if (rest.u8(0) == GOOSE_PAYLOAD) {
                routedGoose.reader.reset(pdu.data, pdu.offset, pdu.length);
                readGoose(routedGoose, by);
            } else {
                samples.envelope.reader().reset(pdu.data, pdu.offset, pdu.length);
                readSamples(by);
            }
            rest = pdu.from(end - pdu.offset);
        }
        return true;
    }

    private static boolean isStream(int payloadType) {
        return payloadType == GOOSE_PAYLOAD || payloadType == SAMPLES_PAYLOAD;
    }

    private void readGoose(Message message, Carriage by) throws BerException {
        if (message.reader.next() != Wire.PDU) {
            tally.other("GOOSE management", by.source());
            return;
        }
        message.readReference();
        String reference = Text.of(message.reader.array(), message.reader.offset(), message.reader.length());
        message.readFields();
        boolean simulated = by.simulated() || message.isSimulated();
        publishers.onGoose(
                reference,
                message,
                new Carriage(by.routed(), by.source(), by.destination(), by.vlan(), by.appId(), simulated));
    }

    private void readSamples(Carriage by) throws Malformed, BerException {
        if (!samples.readIdentifier()) {
            throw new Malformed("it holds no sampled value PDU");
        }
        publishers.onSamples(samples, by);
    }
}
