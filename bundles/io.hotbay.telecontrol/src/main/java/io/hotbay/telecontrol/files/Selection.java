package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves the requests that begin with a look at the directory: its call, and a select, deletion or upload. For the slot's thread only. */
final class Selection {
    private final Slot slot;
    private final Profile profile;
    private final Transfer transfer;
    private final Download download;
    private final Records records;

    Selection(Slot slot, Profile profile, Transfer transfer, Download download, Records records) {
        this.slot = slot;
        this.profile = profile;
        this.transfer = transfer;
        this.download = download;
        this.records = records;
    }

    /** Serves a request, given the files on the disk; returns why it is refused, or null. */
    @Nullable
    FileError serve(Asdu request, FileAccess files, List<FileInfo> listed, long nowMs) {
        Directory directory = new Directory(slot, profile, request.commonAddress());
        List<Directory.Entry> entries = new ArrayList<>(directory.entriesOf(listed));
        entries.addAll(records.list(request.commonAddress(), nowMs));
        int name = Transfer.nameOf(request);
        if (request.cause() == Cot.REQUEST) {
            transfer.replies.addAll(
                    entries.isEmpty()
                            ? List.of(
                                    request.mirrored(Cot.REQUEST | Cot.NEGATIVE).octets())
                            : directory.asdusOf(entries, Cot.REQUEST, request.originator()));
            return null;
        }
        if (request.type() == TypeId.F_FR_NA_1) {
            if (directory.uses(request.objectAddress(), name) || records.isAbout(request)) {
                return FileError.ALREADY_EXISTS;
            }
            files.create(transfer.await(), Directory.nameOf(request.objectAddress(), name));
            return null;
        }
        Directory.Entry entry = entries.stream()
                .filter(each -> each.address() == request.objectAddress() && each.name() == name)
                .findFirst()
                .orElse(null);
        if (entry == null) {
            return FileError.NON_EXISTENT;
        }
        if (FileTransfer.actionOf(request) == FileTransfer.DELETE_FILE) {
            delete(request, files, entry.parts());
        } else {
            select(request, files, entry);
        }
        return null;
    }

    private void select(Asdu request, FileAccess files, Directory.Entry entry) {
        if (entry.parts().isEmpty()) {
            download.offer(request, Transfer.PARTS_IN_MEMORY, records.select(request), entry.size());
        } else if (entry.isSectioned()) {
            List<byte[]> names = entry.parts().stream()
                    .map(part -> part.name().getBytes(StandardCharsets.UTF_8))
                    .toList();
            download.offer(request, Transfer.PARTS_ON_DISK, names, entry.size());
        } else {
            files.open(transfer.await(), entry.parts().get(0).name());
        }
    }

    private void delete(Asdu request, FileAccess files, List<FileInfo> parts) {
        if (parts.isEmpty()) {
            records.delete(request);
            transfer.confirmDeletion(request);
        }
        // Only the token of the last is still awaited in the end, and the core answers in order.
        parts.forEach(part -> files.delete(transfer.await(), part.name()));
    }
}
