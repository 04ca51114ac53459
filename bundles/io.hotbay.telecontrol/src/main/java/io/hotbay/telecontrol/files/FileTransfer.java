package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.CounterNames;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.PointList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The directory and file transfer (IEC 60870-5-101, clause 7.4.11). Requests are served in order; one that needs the
 * disk stays at the front until the core has answered. Its state is the slot's; for the slot's thread only.
 */
public final class FileTransfer {
    static final int SELECT_FILE = 1;
    static final int CALL_FILE = 2;
    static final int DEACTIVATE_FILE = 3;
    static final int DELETE_FILE = 4;
    static final int SELECT_SECTION = 5;
    static final int CALL_SECTION = 6;
    static final int DEACTIVATE_SECTION = 7;

    /** How long a transfer may stand still before its file is let go. */
    private static final long IDLE_NS = TimeUnit.SECONDS.toNanos(120);

    private final Slot slot;
    private final Profile profile;
    private final PointList points;
    private final Deque<byte[]> requests;
    private final Transfer transfer;
    private final Download download;
    private final Upload upload;
    private final Records records;
    private final Selection selection;
    private final DirectoryWatch watch;
    private final Clock clock;

    /** Resumes; {@code watchNs} is the pause between looks for changed files, or 0 for none. */
    public FileTransfer(Slot slot, Profile profile, PointList points, Clock clock, long watchNs) {
        this.clock = clock;
        this.slot = slot;
        this.profile = profile;
        this.points = points;
        requests = slot.state().queue("files.requests");
        transfer = new Transfer(slot, profile, points);
        records = new Records(slot, profile, points);
        download = new Download(transfer, profile, records);
        upload = new Upload(transfer);
        selection = new Selection(slot, profile, transfer, download, records);
        watch = new DirectoryWatch(slot, profile, points, records, watchNs);
    }

    public Records records() {
        return records;
    }

    /** Has the directory of a common address sent unasked. */
    public void announce(int commonAddress) {
        watch.announce(commonAddress);
    }

    /** Takes a whole request for a known common address. */
    public void take(Asdu request) {
        requests.add(request.octets());
    }

    public int backlog() {
        return requests.size();
    }

    /** Serves what waits, and returns when to be called again. */
    public long advance(long nowNs) {
        long[] state = transfer.state;
        // Only once the earlier answers have left, which bounds them.
        while (state[Transfer.AWAITED] == 0 && transfer.replies.isEmpty() && !requests.isEmpty()) {
            state[Transfer.ACTIVE_NS] = nowNs;
            Asdu request = new Asdu(profile, requests.element());
            FileAccess files = transfer.filesOf(request);
            if (files == null || !serve(request, files)) {
                refuse(request, Transfer.UNEXPECTED_SERVICE, "refused.file.unexpected");
            }
            if (state[Transfer.AWAITED] == 0) {
                requests.remove();
            }
        }
        if (state[Transfer.AWAITED] == 0 && nowNs >= state[Transfer.ACTIVE_NS] + IDLE_NS) {
            transfer.end("files.timedOut");
        }
        boolean timed = !transfer.isIn(Transfer.IDLE) && state[Transfer.AWAITED] == 0;
        return Math.min(watch.advance(nowNs), timed ? state[Transfer.ACTIVE_NS] + IDLE_NS : Machine.NEVER);
    }

    /** Returns whether a whole request asks for a file to be deleted. */
    public static boolean deletes(Asdu request) {
        return request.cause() != Cot.REQUEST && actionOf(request) == DELETE_FILE;
    }

    static int actionOf(Asdu request) {
        return request.type() == TypeId.F_SC_NA_1 ? Transfer.qualifierOf(request) & 0x0f : 0;
    }

    /** Returns whether the request was expected. */
    private boolean serve(Asdu request, FileAccess files) {
        TypeId type = Objects.requireNonNull(request.type());
        int action = actionOf(request);
        if (request.cause() == Cot.REQUEST
                || type == TypeId.F_FR_NA_1
                || action == SELECT_FILE
                || action == DELETE_FILE) {
            if (request.cause() != Cot.REQUEST && (action != DELETE_FILE || transfer.isAbout(request))) {
                transfer.end("files.aborted");
            }
            files.list(transfer.await(), "");
            return true;
        }
        if (!transfer.isAbout(request)) {
            return false;
        }
        if (action == DEACTIVATE_FILE || (type != TypeId.F_AF_NA_1 && (request.cause() & Cot.NEGATIVE) != 0)) {
            transfer.end("files.aborted");
            transfer.reply(request, TypeId.F_FR_NA_1, 0);
            return true;
        }
        return switch (type) {
            case F_SC_NA_1 ->
                action == CALL_FILE
                        ? download.callFile(request, files)
                        : action >= SELECT_SECTION
                                && action <= DEACTIVATE_SECTION
                                && download.callSection(request, action);
            case F_AF_NA_1 -> download.acknowledge(request, files);
            case F_SR_NA_1 -> upload.offerSection(request);
            case F_SG_NA_1 -> upload.takeSegment(request);
            default -> upload.takeLast(request, files);
        };
    }

    /** Takes a notice of the core, which came through {@code client}. */
    public void onNotice(Client client, Notice notice) {
        long token = tokenOf(notice);
        long nowMs = TimeUnit.NANOSECONDS.toMillis(clock.epochNs());
        if (token < 0) {
            watch.onListed(token, notice instanceof Notice.FilesListed listed ? listed.files() : null, nowMs);
            return;
        }
        if (token == 0 || token != transfer.state[Transfer.AWAITED]) {
            if (notice instanceof Notice.FileOpened unwanted) {
                client.files().discard(0, unwanted.handle());
            }
            return;
        }
        transfer.state[Transfer.AWAITED] = 0;
        Asdu request = new Asdu(profile, requests.element());
        boolean receiving = request.type() == TypeId.F_FR_NA_1 || request.type() == TypeId.F_LS_NA_1;
        if (notice instanceof Notice.FilesListed listed) {
            FileError error = selection.serve(request, client.files(), listed.files(), nowMs);
            if (error != null) {
                onRefused(request, error);
            }
        } else if (notice instanceof Notice.FileOpened opened && receiving) {
            upload.onCreated(request, opened);
        } else if (notice instanceof Notice.FileOpened opened) {
            download.onOpened(request, opened, client.files());
        } else if (notice instanceof Notice.FileRead read) {
            download.onRead(request, read.data());
        } else if (notice instanceof Notice.FileRefused refused) {
            onRefused(request, refused.error());
        } else if (receiving) {
            upload.onStored(request);
        } else {
            transfer.confirmDeletion(request);
        }
        if (transfer.state[Transfer.AWAITED] == 0) {
            requests.remove();
        }
    }

    private static long tokenOf(Notice notice) {
        if (notice instanceof Notice.FilesListed listed) {
            return listed.token();
        } else if (notice instanceof Notice.FileOpened opened) {
            return opened.token();
        } else if (notice instanceof Notice.FileRead read) {
            return read.token();
        } else if (notice instanceof Notice.FileDone done) {
            return done.token();
        }
        return notice instanceof Notice.FileRefused refused ? refused.token() : 0;
    }

    private void onRefused(Asdu request, FileError error) {
        String counter = "refused.file." + CounterNames.of(error);
        int reason = error == FileError.NO_SPACE || error == FileError.DISK_FAULT
                ? Transfer.NO_SPACE
                : Transfer.UNEXPECTED_FILE;
        if (request.type() == TypeId.F_LS_NA_1) {
            transfer.count(counter);
            upload.fail(request, reason);
        } else if (request.type() == TypeId.F_AF_NA_1 || actionOf(request) == CALL_FILE) {
            transfer.count(counter);
            download.fail(request);
        } else {
            refuse(request, reason, counter);
        }
    }

    private void refuse(Asdu request, int reason, String counter) {
        transfer.count(counter);
        int action = actionOf(request);
        if (request.cause() != Cot.REQUEST && (action == SELECT_FILE || action == DELETE_FILE)) {
            transfer.reply(request, TypeId.F_FR_NA_1, (long) Transfer.NOT_READY << 24);
        } else {
            Asdu answer = request.type() == TypeId.F_FR_NA_1
                    ? transfer.about(request, TypeId.F_SC_NA_1, (long) (CALL_FILE | reason) << Byte.SIZE)
                    : request;
            transfer.replies.add(answer.mirrored(request.cause() | Cot.NEGATIVE).octets());
        }
    }

    public boolean hasData() {
        return !transfer.replies.isEmpty() || transfer.isIn(Transfer.SENDING) || !watch.waiting.isEmpty();
    }

    /** Returns the ASDU that {@link #hasData} has found. */
    public byte[] next(long nowNs) {
        if (transfer.replies.isEmpty() && !transfer.isIn(Transfer.SENDING)) {
            return watch.waiting.remove();
        }
        transfer.state[Transfer.ACTIVE_NS] = nowNs;
        byte[] asdu = transfer.replies.isEmpty() ? download.next() : transfer.replies.remove();
        advance(nowNs);
        return asdu;
    }

    /** Ends the transfer and drops the requests of some common addresses. */
    public void abandon(IntPredicate commonAddresses) {
        Predicate<byte[]> affected = octets -> commonAddresses.test(new Asdu(profile, octets).commonAddress());
        if (!requests.isEmpty() && affected.test(requests.element())) {
            transfer.state[Transfer.AWAITED] = 0;
        }
        requests.removeIf(affected);
        transfer.replies.removeIf(affected);
        if (!transfer.isIn(Transfer.IDLE) && affected.test(transfer.opener().octets())) {
            transfer.end("files.aborted");
        }
    }

    /** Returns the addresses of the files, as of the master's last request. */
    public List<Map<String, String>> describe() {
        return points.commonAddresses().stream()
                .flatMap(commonAddress -> new Directory(slot, profile, commonAddress).describe().stream())
                .toList();
    }
}
