package io.hotbay.core.file;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.storage.EscapeException;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.OpenFile;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.setting.Setting;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The files of one IED (IEC 61850-7-2, file transfer), within their quota. A file is written under a hidden name, and
 * gets its own once it is whole and synced. For the file lane only, but for {@link #connect}.
 */
public final class FileService {
    private static final String PARTIAL = ".partial-";

    /** An open file; {@code partial} is its hidden name while it is being written. Compared by identity. */
    static final class Handle {
        final FileInfo info;
        final OpenFile file;
        final @Nullable String partial;

        Handle(FileInfo info, OpenFile file, @Nullable String partial) {
            this.info = info;
            this.file = file;
            this.partial = partial;
        }
    }

    private final ServiceContext context;
    private final Folder folder;
    private final List<Handle> handles = new ArrayList<>();
    private long partials;

    /** Measured whenever a file is started or removed, and kept up while files grow. */
    private long usedOctets;

    public FileService(ServiceContext context) {
        this.context = context;
        folder = context.files();
    }

    /** Opens a client's access; {@code tell} takes its notices on the file lane. Any thread may call it. */
    public FileSession connect(Consumer<Notice> tell) {
        return new FileSession(this, context, tell);
    }

    List<FileInfo> list(String given) throws IOException {
        String name = FileNames.ofFolder(given);
        List<FileInfo> found = folder.list().stream()
                .filter(file -> FileNames.isValid(file.name()) && (name.isEmpty() || isWithin(file.name(), name)))
                .toList();
        if (found.isEmpty() && !name.isEmpty()) {
            throw new NoSuchFileException(name);
        }
        return found;
    }

    private static boolean isWithin(String name, String folderOrFile) {
        return name.equals(folderOrFile) || name.startsWith(folderOrFile + '/');
    }

    Handle open(String given) throws IOException {
        String name = FileNames.ofFile(given);
        OpenFile file = folder.open(name);
        return hold(new Handle(new FileInfo(name, file.size(), file.modifiedMs()), file, null));
    }

    Handle create(String given) throws IOException {
        String name = FileNames.ofFile(given);
        if (handles.stream().anyMatch(held -> held.partial != null && clash(held.info.name(), name))) {
            throw new FileRefusal(FileError.BUSY, name + " is being written");
        }
        List<FileInfo> files = survey();
        if (files.stream().anyMatch(file -> clash(file.name(), name))) {
            throw new FileRefusal(FileError.ALREADY_EXISTS, name + " exists already");
        }
        if (files.size() >= context.setting(ServiceSettings.MAX_FILES)) {
            throw beyond(ServiceSettings.MAX_FILES);
        }
        String partial = PARTIAL + partials++;
        OpenFile file = folder.openOrCreate(partial);
        return hold(new Handle(new FileInfo(name, 0, file.modifiedMs()), file, partial));
    }

    private static boolean clash(String one, String other) {
        return isWithin(one, other) || isWithin(other, one);
    }

    private Handle hold(Handle handle) {
        handles.add(handle);
        return handle;
    }

    /** Measures the folder, after removing what a crash left half-written. */
    private List<FileInfo> survey() throws IOException {
        List<FileInfo> files = new ArrayList<>();
        for (FileInfo file : folder.list()) {
            if (file.name().startsWith(PARTIAL)
                    && handles.stream().noneMatch(held -> file.name().equals(held.partial))) {
                folder.delete(file.name());
            } else {
                files.add(file);
            }
        }
        usedOctets = files.stream().mapToLong(FileInfo::size).sum();
        return files;
    }

    void append(Handle handle, byte[] data) throws IOException {
        if (usedOctets + data.length > 1024L * context.setting(ServiceSettings.FILE_QUOTA_KIB)) {
            throw beyond(ServiceSettings.FILE_QUOTA_KIB);
        }
        usedOctets += data.length;
        handle.file.append(data);
    }

    private static FileRefusal beyond(Setting<Integer> limit) {
        return new FileRefusal(FileError.NO_SPACE, "it would exceed " + ServiceSettings.PID + '.' + limit.key());
    }

    /** Ends a handle, and gives a written file its name. */
    void close(Handle handle) throws IOException {
        try {
            if (handle.partial != null) {
                handle.file.sync();
                folder.rename(handle.partial, handle.info.name());
            }
        } finally {
            discard(handle);
        }
    }

    void discard(Handle handle) throws IOException {
        handles.remove(handle);
        handle.file.close();
        if (handle.partial != null) {
            survey();
        }
    }

    void delete(String given) throws IOException {
        String name = FileNames.ofFile(given);
        if (handles.stream().anyMatch(held -> held.info.name().equals(name))) {
            throw new FileRefusal(FileError.BUSY, name + " is open");
        }
        if (!folder.delete(name)) {
            throw new NoSuchFileException(name);
        }
        survey();
    }

    /** Counts a failure, and returns what it means to a client. */
    FileError refusalOf(IOException failure) {
        FileError error;
        if (failure instanceof FileRefusal refusal) {
            error = refusal.error;
        } else if (failure instanceof EscapeException) {
            error = FileError.BAD_NAME;
        } else if (failure instanceof NoSuchFileException) {
            error = FileError.NON_EXISTENT;
        } else if (failure instanceof AccessDeniedException) {
            error = FileError.ACCESS_DENIED;
        } else {
            error = FileError.DISK_FAULT;
            context.warn("files", "the file service last failed with: " + failure.getMessage());
        }
        context.countRefusal("files", error);
        return error;
    }
}
