package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.redundancy.wire.HsrTag;
import io.hotbay.redundancy.wire.Trailer;

/** One frame, apart from its tag or trailer. A flyweight: it is valid until it is set again, and never changes the frame. */
final class Packet {
    /** The path of a frame that starts here: no network, and the lane of the port on which it leaves. */
    static final int OWN_PATH = -1;

    private final byte[] untagged = new byte[Trailer.MAX_FRAME];

    /** The frame without tag or trailer, in its first {@link #length} octets. */
    byte[] bare = untagged;

    int length;
    long destination;
    long source;

    /** Whether it has a sequence number. */
    boolean numbered;

    int sequence;

    /** HSR's path, or PRP's LAN identifier. */
    int path;

    /** Takes a frame, of at most {@link Trailer#MAX_FRAME} octets, as it came from a side with this role. */
    void read(Role role, byte[] frame, int frameLength) {
        bare = frame;
        length = frameLength;
        destination = Frames.mac(frame, 0);
        source = Frames.mac(frame, Frames.SOURCE);
        numbered = false;
        path = OWN_PATH;
        if (role == Role.RING && HsrTag.isPresent(frame, frameLength)) {
            number(HsrTag.sequence(frame, frameLength), HsrTag.path(frame, frameLength));
            bare = untagged;
            length = HsrTag.remove(frame, frameLength, untagged);
        } else if ((role == Role.LAN || role == Role.COUPLED) && Trailer.isPresent(frame, frameLength)) {
            number(Trailer.sequence(frame, frameLength), Trailer.lan(frame, frameLength));
            length = frameLength - Trailer.LENGTH;
        }
    }

    void number(int newSequence, int newPath) {
        numbered = true;
        sequence = newSequence & 0xffff;
        path = newPath;
    }

    boolean isForGroup() {
        return Frames.isGroup(destination);
    }

    int digest() {
        return Frames.digest(bare, length);
    }
}
