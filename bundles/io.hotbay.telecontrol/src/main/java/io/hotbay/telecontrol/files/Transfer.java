package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.PointList;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The one transfer that a station has under way, and the ways to answer about it. Every request starts with the name of
 * its file in two octets, and all but a file ready go on with the name of a section. Its state is the slot's; for the
 * slot's thread only.
 */
final class Transfer {
    // The phases.
    static final int IDLE = 0;
    static final int OFFERED = 1;
    static final int SECTION_OFFERED = 2;
    static final int SENDING = 3;
    static final int SECTION_SENT = 4;
    static final int ALL_SENT = 5;
    static final int AWAITING_SECTION = 6;
    static final int RECEIVING = 7;

    // The reasons of a refusal, as they stand in the upper half of a qualifier.
    static final int NO_SPACE = 0x10;
    static final int BAD_CHECKSUM = 0x20;
    static final int UNEXPECTED_SERVICE = 0x30;
    static final int UNEXPECTED_FILE = 0x40;

    static final int NOT_READY = 0x80;

    // The sources.
    static final int ONE_FILE = 0;
    static final int PARTS_ON_DISK = 1;
    static final int PARTS_IN_MEMORY = 2;

    // The words of its state.
    static final int PHASE = 0;
    static final int HANDLE = 1;
    static final int SIZE = 2;
    static final int POSITION = 3;
    static final int SECTION = 4;
    static final int CHECKSUM = 5;
    /** How much of the section has been sent, or how much is to be received. */
    static final int PROGRESS = 6;

    static final int ACTIVE_NS = 7;
    /** The token of the core's answer that is awaited, or 0. */
    static final int AWAITED = 8;

    /** Where the sections of a file that is sent come from. */
    static final int SOURCE = 9;

    private static final int LAST_TOKEN = 10;

    final long[] state;
    final Octets section;
    final Deque<byte[]> replies;

    /** The sections that are still to be sent, or the names of their files. */
    final Deque<byte[]> parts;

    private final Slot slot;
    private final Profile profile;
    private final PointList points;

    /** The request that began it. */
    private final Octets opener;

    Transfer(Slot slot, Profile profile, PointList points) {
        this.slot = slot;
        this.profile = profile;
        this.points = points;
        state = slot.state().longs("files", LAST_TOKEN + 1);
        section = slot.state().octets("files.section");
        opener = slot.state().octets("files.opener");
        replies = slot.state().queue("files.replies");
        parts = slot.state().queue("files.parts");
    }

    static int nameOf(Asdu request) {
        return (int) request.elements() & 0xffff;
    }

    static int sectionOf(Asdu request) {
        return (int) (request.elements() >>> Short.SIZE) & 0xff;
    }

    static int qualifierOf(Asdu request) {
        return (int) (request.elements() >>> 24) & 0xff;
    }

    boolean isIn(int phase) {
        return state[PHASE] == phase;
    }

    void begin(Asdu request, int handle, long size, int phase) {
        opener.clear();
        opener.append(request.octets(), 0, request.octets().length);
        Arrays.fill(state, POSITION, ACTIVE_NS, 0);
        state[SOURCE] = ONE_FILE;
        state[HANDLE] = handle;
        state[SIZE] = size;
        state[PHASE] = phase;
    }

    Asdu opener() {
        return new Asdu(profile, opener.toByteArray());
    }

    /** Returns whether a request is about the file under way. */
    boolean isAbout(Asdu request) {
        return !isIn(IDLE)
                && opener().commonAddress() == request.commonAddress()
                && opener().objectAddress() == request.objectAddress()
                && nameOf(opener()) == nameOf(request);
    }

    int handle() {
        return (int) state[HANDLE];
    }

    /** Returns the files of a request's common address, or null if that has left the point list. */
    @Nullable
    FileAccess filesOf(Asdu request) {
        Ied ied = points.iedOf(request.commonAddress());
        return ied == null ? null : slot.client(ied).files();
    }

    /** Returns the token for a request to the core, until whose answer the master's request waits. */
    long await() {
        state[AWAITED] = ++state[LAST_TOKEN];
        return state[AWAITED];
    }

    /** Lets go of the file; one that is being received vanishes. */
    void end(String counter) {
        if (!isIn(IDLE)) {
            FileAccess files = filesOf(opener());
            if (files != null && handle() != 0) {
                files.discard(0, handle());
            }
            state[PHASE] = IDLE;
            section.clear();
            parts.clear();
            slot.counter(counter).increment();
        }
    }

    int sectionChecksum() {
        int sum = 0;
        for (int i = 0; i < section.length(); i++) {
            sum += section.get(i);
        }
        return sum & 0xff;
    }

    /** Counts the section as transferred. */
    void acceptSection() {
        state[POSITION] += section.length();
        state[CHECKSUM] = (state[CHECKSUM] + sectionChecksum()) & 0xff;
        section.clear();
    }

    /** Returns an ASDU about a request's file; {@code rest} is the elements after the name of the file. */
    Asdu about(Asdu request, TypeId type, long rest) {
        return Asdu.of(
                profile,
                type,
                Cot.FILE_TRANSFER,
                request.originator(),
                request.commonAddress(),
                request.objectAddress(),
                nameOf(request) | rest << Short.SIZE);
    }

    void reply(Asdu request, TypeId type, long rest) {
        replies.add(about(request, type, rest).octets());
    }

    void confirmDeletion(Asdu request) {
        count("files.deleted");
        reply(request, TypeId.F_FR_NA_1, 0);
    }

    void count(String name) {
        slot.counter(name).increment();
    }
}
