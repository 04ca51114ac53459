package io.hotbay.core.file;

import io.hotbay.api.DeviceFiles;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.FileInfo;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The file service for applications, a whole file at a time. Any thread may call it. */
public final class WholeFiles implements DeviceFiles {
    /** A request beyond this many fails at once. */
    private static final int MAX_WAITING = 64;

    private static final int MAX_READ = 64 << 20;

    private interface Work<T> {
        T run() throws IOException;
    }

    private interface Change {
        void run() throws IOException;
    }

    private final FileService service;
    private final ServiceContext context;
    private final BooleanSupplier inService;
    private final Consumer<Runnable> completer;
    private final AtomicInteger waiting = new AtomicInteger();

    /**
     * Makes an application's access.
     *
     * @param inService whether the application may change files at present
     * @param completer runs what completes a stage, and with it the application's code
     */
    public WholeFiles(
            FileService service, ServiceContext context, BooleanSupplier inService, Consumer<Runnable> completer) {
        this.service = service;
        this.context = context;
        this.inService = inService;
        this.completer = completer;
    }

    @Override
    public CompletionStage<List<String>> list() {
        return submit(() -> service.list("").stream().map(FileInfo::name).toList());
    }

    @Override
    public CompletionStage<byte[]> read(String name) {
        return submit(() -> {
            FileService.Handle handle = service.open(name);
            try {
                if (handle.info.size() > MAX_READ) {
                    throw new FileRefusal(FileError.NO_SPACE, name + " is larger than " + MAX_READ + " octets");
                }
                return handle.file.read(0, (int) handle.info.size());
            } finally {
                service.discard(handle);
            }
        });
    }

    @Override
    public CompletionStage<Void> write(String name, byte[] content) {
        return write(name, () -> content);
    }

    @Override
    public CompletionStage<Void> write(String name, Supplier<byte[]> source) {
        return change(() -> {
            byte[] content = contentOf(name, source);
            FileService.Handle handle = service.create(name);
            try {
                service.append(handle, content);
            } catch (IOException e) {
                service.discard(handle);
                throw e;
            }
            service.close(handle);
        });
    }

    @Override
    public CompletionStage<Void> delete(String name) {
        return change(() -> service.delete(name));
    }

    private static byte[] contentOf(String name, Supplier<byte[]> source) throws IOException {
        try {
            return Objects.requireNonNull(source.get(), "the content");
        } catch (RuntimeException | LinkageError e) {
            throw new IOException("the content of " + name + " could not be made: " + Fence.describe(e));
        }
    }

    private CompletionStage<Void> change(Change change) {
        boolean allowed = inService.getAsBoolean();
        return submit(() -> {
                    if (!allowed) {
                        throw new FileRefusal(
                                FileError.ACCESS_DENIED, "this version of the application is not in service");
                    }
                    change.run();
                    return Boolean.TRUE;
                })
                .thenRun(() -> {});
    }

    private <T> CompletionStage<T> submit(Work<T> work) {
        Fence.check();
        CompletableFuture<T> result = new CompletableFuture<>();
        if (waiting.incrementAndGet() > MAX_WAITING) {
            fail(result, new FileRefusal(FileError.TOO_MANY_OPEN, MAX_WAITING + " file requests are waiting already"));
            waiting.decrementAndGet();
            return result;
        }
        context.fileLane().execute(() -> {
            try {
                T value = work.run();
                completer.accept(() -> result.complete(value));
            } catch (IOException e) {
                fail(result, e);
            } finally {
                waiting.decrementAndGet();
            }
        });
        return result;
    }

    private void fail(CompletableFuture<?> result, IOException failure) {
        FileError error = service.refusalOf(failure);
        String message =
                error == FileError.NON_EXISTENT ? "there is no file " + failure.getMessage() : failure.getMessage();
        completer.accept(() -> result.completeExceptionally(new IOException(message)));
    }
}
