package io.hotbay.mms;

import static io.hotbay.mms.Requests.element;
import static io.hotbay.mms.Requests.integer;
import static io.hotbay.mms.Requests.text;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import java.util.HexFormat;

/** Encodes what a client sends for files and journals, for the rehearsal. */
final class FileRequests {
    private FileRequests() {}

    static byte[] directory(String name, String after) {
        return element(0xbf4d, optionalName(0xa0, name), optionalName(0xa1, after));
    }

    static byte[] open(String name, long position) {
        return element(0xbf48, name(0xa0, name), integer(0x81, position));
    }

    static byte[] read(int id) {
        return integer(0x9f49, id);
    }

    static byte[] close(int id) {
        return integer(0x9f4a, id);
    }

    static byte[] delete(String name) {
        return name(0xbf4c, name);
    }

    static byte[] obtain(String source, String destination) {
        return element(0xbf2e, name(0xa1, source), name(0xa2, destination));
    }

    static byte[] journal(String reference, byte[] range) {
        return element(0xbf41, element(0xa0, Requests.name(reference)), range);
    }

    /** Returns the response of a source that has opened its file as number 7. */
    static byte[] opened(int size) {
        return element(0xbf48, integer(0x80, 7), element(0xa1, integer(0x80, size)));
    }

    static byte[] data(byte[] content, boolean more) {
        return element(0xbf49, element(0x80, content), integer(0x81, more ? 1 : 0));
    }

    static byte[] closed() {
        return element(0x9f4a);
    }

    /** Returns the PDU that answers a request of the server with a service's response. */
    static byte[] answer(byte[] request, byte[] response) {
        try {
            BerReader in = new BerReader().reset(request, 0, request.length);
            return element(0xa1, integer(2, in.expect(0xa0).enter().expect(2).integer()), response);
        } catch (BerException e) {
            throw new IllegalStateException("MMS sent " + HexFormat.of().formatHex(request), e);
        }
    }

    private static byte[] optionalName(int tag, String name) {
        return name.isEmpty() ? new byte[0] : name(tag, name);
    }

    private static byte[] name(int tag, String name) {
        return element(tag, text(0x19, name));
    }
}
