package io.hotbay.mms.osi;

import io.hotbay.ber.BerWriter;
import org.jspecify.annotations.Nullable;

/**
 * A message of the session kernel (ISO 8327-1 §8). A message and each of its parameters is a code, a length and
 * content; a length above 254 is {@code 0xff} and two octets.
 *
 * @param version the highest protocol version that a CONNECT offers, 1 or 2
 * @param offset where its user data starts in the array that it was parsed from
 */
record Spdu(int type, int version, int offset, int length) {
    static final int DATA = 1;
    static final int FINISH = 9;
    static final int CONNECT = 13;
    static final int ABORT = 25;

    private static final int DISCONNECT = 10;
    private static final int REFUSE = 12;
    private static final int ACCEPT = 14;
    private static final int CONNECT_ITEM = 5;
    private static final int TRANSPORT_DISCONNECT = 17;
    private static final int PROTOCOL_OPTIONS = 19;
    private static final int REQUIREMENTS = 20;
    private static final int VERSION = 22;
    private static final int REASON = 50;
    private static final int USER_DATA = 193;
    private static final int EXTENDED_USER_DATA = 194;
    private static final int LONG_LENGTH = 0xff;
    private static final int DUPLEX = 2;
    private static final int RELEASE_TRANSPORT = 1;
    private static final int USER_ABORT = 2;
    private static final int PROTOCOL_ERROR = 4;
    private static final int REFUSED_BY_USER = 2;

    private record Unit(int code, int start, int end) {}

    static Spdu parse(byte[] data, int from, int to) throws Violation {
        Unit message = unit(data, from, to);
        if (message.code == DATA) {
            // GIVE TOKENS, which has the same code, always goes before DATA TRANSFER.
            Unit transfer = unit(data, message.end, to);
            if (transfer.code != DATA) {
                throw broken("GIVE TOKENS is not followed by data");
            }
            return new Spdu(DATA, 0, transfer.end, to - transfer.end);
        }
        Unit item = find(data, message, CONNECT_ITEM);
        Unit versions = item == null ? null : find(data, item, VERSION);
        boolean second = versions != null && versions.start < versions.end && (data[versions.start] & 2) != 0;
        Unit user = find(data, message, USER_DATA);
        user = user != null ? user : find(data, message, EXTENDED_USER_DATA);
        return user == null
                ? new Spdu(message.code, second ? 2 : 1, to, 0)
                : new Spdu(message.code, second ? 2 : 1, user.start, user.end - user.start);
    }

    static void beginData(BerWriter out) {
        out.header(DATA, 0).header(DATA, 0);
    }

    static void accept(BerWriter out, int version, BerWriter user) {
        BerWriter parameters = new BerWriter(256).begin(CONNECT_ITEM);
        parameters.fixed(PROTOCOL_OPTIONS, 0, 1).fixed(VERSION, version, 1).end();
        parameters.fixed(REQUIREMENTS, DUPLEX, 2);
        write(out, ACCEPT, write(parameters, USER_DATA, user));
    }

    static void refuse(BerWriter out, BerWriter user) {
        BerWriter reason = new BerWriter(256).raw(REFUSED_BY_USER, 1).raw(user.array(), 0, user.length());
        BerWriter parameters = new BerWriter(256).fixed(TRANSPORT_DISCONNECT, RELEASE_TRANSPORT, 1);
        write(out, REFUSE, write(parameters, REASON, reason));
    }

    static void disconnect(BerWriter out, BerWriter user) {
        write(out, DISCONNECT, write(new BerWriter(32), USER_DATA, user));
    }

    static void userAbort(BerWriter out, BerWriter user) {
        BerWriter parameters = new BerWriter(32).fixed(TRANSPORT_DISCONNECT, RELEASE_TRANSPORT | USER_ABORT, 1);
        write(out, ABORT, write(parameters, USER_DATA, user));
    }

    static void providerAbort(BerWriter out) {
        write(out, ABORT, new BerWriter(4).fixed(TRANSPORT_DISCONNECT, RELEASE_TRANSPORT | PROTOCOL_ERROR, 1));
    }

    static Violation broken(String explanation) {
        return new Violation("dropped.badSession", explanation);
    }

    private static BerWriter write(BerWriter out, int code, BerWriter content) {
        out.raw(code, 1);
        if (content.length() < LONG_LENGTH) {
            out.raw(content.length(), 1);
        } else {
            out.raw(LONG_LENGTH, 1).raw(content.length(), 2);
        }
        return out.raw(content.array(), 0, content.length());
    }

    private static @Nullable Unit find(byte[] data, Unit within, int code) throws Violation {
        int at = within.start;
        while (at < within.end) {
            Unit parameter = unit(data, at, within.end);
            if (parameter.code == code) {
                return parameter;
            }
            at = parameter.end;
        }
        return null;
    }

    private static Unit unit(byte[] data, int at, int limit) throws Violation {
        if (limit - at >= 2) {
            int length = data[at + 1] & 0xff;
            int start = at + (length == LONG_LENGTH ? 4 : 2);
            if (length == LONG_LENGTH && start <= limit) {
                length = (data[at + 2] & 0xff) << 8 | (data[at + 3] & 0xff);
            }
            if (start + length <= limit) {
                return new Unit(data[at] & 0xff, start, start + length);
            }
        }
        throw broken("a session message is cut short");
    }
}
