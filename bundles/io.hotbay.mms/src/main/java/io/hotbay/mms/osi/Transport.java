package io.hotbay.mms.osi;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;

/**
 * TPKT (RFC 1006) and COTP class 0 (ISO 8073): connects, cuts messages into segments and joins them again. For the
 * slot's thread.
 *
 * <pre>
 * | 3 | 0 | packet length: 16 | header length | code | rest of the header | data |
 * </pre>
 */
final class Transport {
    private static final int TPKT_VERSION = 3;
    private static final int TPKT_SIZE = 4;
    private static final int DATA_HEADER_SIZE = 3;
    private static final int CONNECT_HEADER_SIZE = 7;
    private static final int CONNECT_REQUEST = 0xe0;
    private static final int CONNECT_CONFIRM = 0xd0;
    private static final int DISCONNECT_REQUEST = 0x80;
    private static final int DATA = 0xf0;
    private static final int END_OF_MESSAGE = 0x80;
    private static final int SIZE_PARAMETER = 0xc0;
    private static final int CALLING_SELECTOR = 0xc1;
    private static final int CALLED_SELECTOR = 0xc2;
    private static final int MIN_SIZE_EXPONENT = 7;
    private static final int MAX_SIZE_EXPONENT = 13;
    private static final int MAX_HEADER_LENGTH = 254;
    private static final int OUR_REFERENCE = 1;

    private static final int SEGMENT_SIZE = 0;
    private static final int WHOLE = 1;
    private static final int ARRIVED_NS = 2;

    /** What {@link #receive} found. */
    enum Received {
        NOTHING,
        PART,
        MESSAGE,
        DISCONNECT
    }

    private final Slot slot;
    private final long[] state;
    private final Octets message;
    private final Arrivals arrivals;
    private final BerWriter packets = new BerWriter(256);

    Transport(Slot slot) {
        this.slot = slot;
        state = slot.state().longs("transport", 3);
        message = slot.state().octets("transport.message");
        arrivals = new Arrivals(slot);
    }

    void noteArrivals() {
        arrivals.note();
    }

    /** Takes at most one packet of the input. A whole message stays until {@link #dropMessage}. */
    Received receive(int maxMessageSize) throws Violation {
        if (state[WHOLE] != 0) {
            return Received.MESSAGE;
        }
        Octets input = slot.input();
        if (input.length() > 0 && input.get(0) != TPKT_VERSION) {
            throw new Violation("dropped.badTpkt", "the peer does not speak TPKT version 3");
        }
        if (input.length() < TPKT_SIZE) {
            return Received.NOTHING;
        }
        int length = input.get(2) << 8 | input.get(3);
        if (length < TPKT_SIZE + DATA_HEADER_SIZE) {
            throw new Violation("dropped.badTpkt", "a TPKT packet is too short for a TPDU");
        }
        if (input.length() < length) {
            return Received.NOTHING;
        }
        int headerEnd = TPKT_SIZE + 1 + input.get(TPKT_SIZE);
        int code = input.get(TPKT_SIZE + 1) & 0xf0;
        boolean connected = state[SEGMENT_SIZE] != 0;
        if (headerEnd > length || headerEnd < TPKT_SIZE + DATA_HEADER_SIZE) {
            throw badTpdu("a COTP header does not fit its packet");
        } else if (code == DISCONNECT_REQUEST) {
            return Received.DISCONNECT;
        } else if (code == CONNECT_REQUEST && !connected) {
            confirm(input, headerEnd);
        } else if (code == DATA && connected) {
            if (message.length() + length - headerEnd > maxMessageSize) {
                throw new Violation("dropped.tooLong", "a message is longer than " + maxMessageSize + " octets");
            }
            message.append(input.array(), input.offset() + headerEnd, length - headerEnd);
            state[WHOLE] = input.get(TPKT_SIZE + 2) & END_OF_MESSAGE;
        } else {
            throw badTpdu("unexpected TPDU 0x" + Integer.toHexString(code));
        }
        state[ARRIVED_NS] = arrivals.consume(length);
        return state[WHOLE] != 0 ? Received.MESSAGE : Received.PART;
    }

    Octets message() {
        return message;
    }

    /** Returns when the end of the message reached the device. */
    long arrivedNs() {
        return state[ARRIVED_NS];
    }

    void dropMessage() {
        message.clear();
        state[WHOLE] = 0;
    }

    /** Sends a message with one call on the slot, so that a handover never finds half of it sent. */
    void send(BerWriter content) {
        int room = (int) state[SEGMENT_SIZE] - DATA_HEADER_SIZE;
        packets.reset();
        for (int from = 0; from < content.length(); from += room) {
            int count = Math.min(room, content.length() - from);
            beginPacket(DATA_HEADER_SIZE, count, DATA);
            packets.raw(from + count == content.length() ? END_OF_MESSAGE : 0, 1);
            packets.raw(content.array(), from, count);
        }
        slot.send(packets.array(), 0, packets.length());
    }

    private void confirm(Octets request, int headerEnd) throws Violation {
        int at = TPKT_SIZE + CONNECT_HEADER_SIZE;
        if (at > headerEnd) {
            throw badTpdu("a COTP connection request is cut short");
        }
        int exponent = MAX_SIZE_EXPONENT;
        BerWriter parameters = new BerWriter(32);
        while (at < headerEnd) {
            if (at + 2 > headerEnd || at + 2 + request.get(at + 1) > headerEnd) {
                throw badTpdu("a COTP parameter does not fit its header");
            }
            int code = request.get(at);
            int size = 2 + request.get(at + 1);
            if (code == SIZE_PARAMETER) {
                if (size != 3 || request.get(at + 2) < MIN_SIZE_EXPONENT) {
                    throw badTpdu("the proposed TPDU size is not one of COTP's");
                }
                exponent = Math.min(exponent, request.get(at + 2));
            } else if (code == CALLING_SELECTOR || code == CALLED_SELECTOR) {
                parameters.raw(request.array(), request.offset() + at, size);
            }
            at += size;
        }
        int headerSize = CONNECT_HEADER_SIZE + 3 + parameters.length();
        if (headerSize - 1 > MAX_HEADER_LENGTH) {
            throw badTpdu("the transport selectors are too long");
        }
        packets.reset();
        beginPacket(headerSize, 0, CONNECT_CONFIRM);
        packets.raw(request.array(), request.offset() + TPKT_SIZE + 4, 2);
        packets.raw(OUR_REFERENCE, 2).raw(0, 1).fixed(SIZE_PARAMETER, exponent, 1);
        packets.raw(parameters.array(), 0, parameters.length());
        slot.send(packets.array(), 0, packets.length());
        state[SEGMENT_SIZE] = 1L << exponent;
    }

    private void beginPacket(int headerSize, int dataSize, int code) {
        packets.raw(TPKT_VERSION, 1).raw(0, 1).raw(TPKT_SIZE + headerSize + dataSize, 2);
        packets.raw(headerSize - 1, 1).raw(code, 1);
    }

    private static Violation badTpdu(String explanation) {
        return new Violation("dropped.badCotp", explanation);
    }
}
