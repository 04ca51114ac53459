package io.hotbay.mms;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.protocol.Rehearsal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Just enough of a client to play the peer in a rehearsal. It throws if an answer is not what it should be. */
final class ScriptedClient {
    /** Proposes the smallest TPDU, 128 octets, so that segmentation is rehearsed both ways. */
    static final String CONNECT_REQUEST = "03000016 11e0 0000 0001 00 c00107 c2020001 c1020001";

    private static final int SEGMENT_ROOM = 125;
    private static final int HEADER_SIZE = 7;
    private static final int SESSION_ACCEPT = 14;

    private final Rehearsal.Peer peer;
    private long invokeId;

    ScriptedClient(Rehearsal.Peer peer) {
        this.peer = peer;
    }

    static void check(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("MMS went wrong at " + what);
        }
    }

    /** Returns the packets that carry a session message. */
    static byte[] packets(byte[] message) {
        BerWriter out = new BerWriter(256);
        for (int from = 0; from < message.length; from += SEGMENT_ROOM) {
            int count = Math.min(SEGMENT_ROOM, message.length - from);
            out.raw(0x0300, 2).raw(HEADER_SIZE + count, 2).raw(0x02f0, 2);
            out.raw(from + count == message.length ? 0x80 : 0, 1).raw(message, from, count);
        }
        return out.toByteArray();
    }

    ScriptedClient associate(int pduSize) {
        peer.send(Requests.hex(CONNECT_REQUEST));
        check(peer.take().size() == 1, "the transport connection");
        peer.send(packets(Requests.connect(Requests.initiate(pduSize))));
        List<byte[]> answers = takeMessages();
        check(answers.size() == 1 && answers.get(0)[0] == SESSION_ACCEPT, "the association");
        return this;
    }

    void send(byte[] pdu) {
        peer.send(packets(Requests.data(pdu)));
    }

    /** Sends a request, and returns every PDU that has come by then. */
    List<byte[]> ask(byte[] service) {
        send(Requests.confirmed(++invokeId, service));
        return take();
    }

    /** Sends a request that has one answer, and returns the service's response from it. */
    byte[] call(byte[] service) {
        List<byte[]> answers = ask(service);
        check(answers.size() == 1, "the number of answers");
        byte[] pdu = answers.get(0);
        try {
            BerReader in = new BerReader().reset(pdu, 0, pdu.length);
            check(in.expect(0xa1).enter().expect(2).integer() == invokeId, "the invoke ID");
            return Arrays.copyOfRange(pdu, in.position(), pdu.length);
        } catch (BerException e) {
            throw new IllegalStateException("MMS answered " + HexFormat.of().formatHex(pdu), e);
        }
    }

    /** Returns the MMS PDUs that have come. */
    List<byte[]> take() {
        List<byte[]> pdus = new ArrayList<>();
        for (byte[] message : takeMessages()) {
            try {
                BerReader in = new BerReader().reset(message, 4, message.length - 4);
                pdus.add(in.expect(0x61)
                        .enter()
                        .expect(0x30)
                        .enter()
                        .expect(2)
                        .expect(0xa0)
                        .octets());
            } catch (BerException e) {
                throw new IllegalStateException("MMS sent " + HexFormat.of().formatHex(message), e);
            }
        }
        return pdus;
    }

    /** Returns the session messages that have come. */
    List<byte[]> takeMessages() {
        List<byte[]> messages = new ArrayList<>();
        BerWriter message = new BerWriter(256);
        for (byte[] sent : peer.take()) {
            int at = 0;
            while (at < sent.length) {
                int length = (sent[at + 2] & 0xff) << 8 | (sent[at + 3] & 0xff);
                check(length > HEADER_SIZE && length <= HEADER_SIZE + SEGMENT_ROOM, "the size of a segment");
                message.raw(sent, at + HEADER_SIZE, length - HEADER_SIZE);
                if (sent[at + HEADER_SIZE - 1] != 0) {
                    messages.add(message.toByteArray());
                    message.reset();
                }
                at += length;
            }
        }
        return messages;
    }
}
