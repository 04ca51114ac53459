package io.hotbay.core.file;

import io.hotbay.core.lane.Fence;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.Notice;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** One client's {@link FileAccess}. Requests run on the file lane in order, and only that lane touches the handles. */
public final class FileSession implements FileAccess {
    private interface Work {
        void run() throws IOException;
    }

    private final FileService service;
    private final ServiceContext context;
    private final Consumer<Notice> tell;
    private final Map<Integer, FileService.Handle> handles = new HashMap<>();
    private int lastHandle;

    FileSession(FileService service, ServiceContext context, Consumer<Notice> tell) {
        this.service = service;
        this.context = context;
        this.tell = tell;
    }

    @Override
    public void list(long token, String name) {
        submit(token, () -> tell.accept(new Notice.FilesListed(token, service.list(name))));
    }

    @Override
    public void open(long token, String name) {
        submit(token, () -> {
            requireRoom();
            hold(token, service.open(name));
        });
    }

    @Override
    public void read(long token, int handle, long position, int length) {
        submit(token, () -> {
            FileService.Handle held = held(handle, false);
            long left = position < 0 ? 0 : held.info.size() - position;
            int wanted = (int) Math.max(0, Math.min(left, Math.min(length, MAX_READ)));
            byte[] data = wanted == 0 ? new byte[0] : held.file.read(position, wanted);
            if (data.length < wanted) {
                throw new IOException(held.info.name() + " shrank while it was being read");
            }
            tell.accept(new Notice.FileRead(token, data, data.length < left));
        });
    }

    @Override
    public void create(long token, String name) {
        submit(token, () -> {
            requireWritable();
            requireRoom();
            hold(token, service.create(name));
        });
    }

    @Override
    public void append(long token, int handle, byte[] data, int offset, int length) {
        byte[] copy = Arrays.copyOfRange(data, offset, offset + length);
        submitThenDone(token, () -> {
            FileService.Handle held = held(handle, true);
            try {
                service.append(held, copy);
            } catch (IOException e) {
                // Or a close that is on its way would publish a file with a hole.
                service.discard(release(handle));
                throw e;
            }
        });
    }

    @Override
    public void close(long token, int handle) {
        submitThenDone(token, () -> service.close(release(handle)));
    }

    @Override
    public void discard(long token, int handle) {
        submitThenDone(token, () -> service.discard(release(handle)));
    }

    @Override
    public void delete(long token, String name) {
        submitThenDone(token, () -> {
            requireWritable();
            service.delete(name);
        });
    }

    /** Ends its handles, once its earlier requests have run. */
    public void end() {
        context.fileLane().execute(() -> {
            for (FileService.Handle held : handles.values()) {
                try {
                    service.discard(held);
                } catch (IOException e) {
                    service.refusalOf(e);
                }
            }
            handles.clear();
        });
    }

    private void submitThenDone(long token, Work work) {
        submit(token, () -> {
            work.run();
            tell.accept(new Notice.FileDone(token));
        });
    }

    private void submit(long token, Work work) {
        Fence.check();
        context.fileLane().execute(() -> {
            try {
                work.run();
            } catch (IOException e) {
                tell.accept(new Notice.FileRefused(token, service.refusalOf(e)));
            }
        });
    }

    private void requireRoom() throws FileRefusal {
        if (handles.size() >= context.setting(ServiceSettings.MAX_OPEN_FILES)) {
            throw new FileRefusal(FileError.TOO_MANY_OPEN, "too many files are open");
        }
    }

    private void requireWritable() throws FileRefusal {
        if (!context.setting(ServiceSettings.FILES_WRITABLE)) {
            throw new FileRefusal(FileError.ACCESS_DENIED, "clients may not change files");
        }
    }

    private void hold(long token, FileService.Handle held) {
        do {
            lastHandle = lastHandle % Integer.MAX_VALUE + 1;
        } while (handles.containsKey(lastHandle));
        handles.put(lastHandle, held);
        tell.accept(new Notice.FileOpened(token, lastHandle, held.info));
    }

    private FileService.Handle held(int handle, boolean writing) throws FileRefusal {
        FileService.Handle held = handles.get(handle);
        if (held == null || (held.partial != null) != writing) {
            throw noSuchHandle();
        }
        return held;
    }

    private FileService.Handle release(int handle) throws FileRefusal {
        FileService.Handle held = handles.remove(handle);
        if (held == null) {
            throw noSuchHandle();
        }
        return held;
    }

    private static FileRefusal noSuchHandle() {
        return new FileRefusal(FileError.BAD_HANDLE, "no such file is open");
    }
}
