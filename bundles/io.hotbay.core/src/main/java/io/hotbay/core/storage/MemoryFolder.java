package io.hotbay.core.storage;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.FileInfo;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * A {@link Folder} in memory, for rehearsals and tests. It can play a full or read-only disk and a power cut. One thread calls it at
 * a time.
 */
public final class MemoryFolder implements Folder {
    private final MemoryFolder root;
    private final String prefix;
    private final Clock clock;
    private final SortedMap<String, Content> files;
    private boolean full;
    private boolean readOnly;

    public MemoryFolder(Clock clock) {
        root = this;
        prefix = "";
        this.clock = clock;
        files = new TreeMap<>();
    }

    private MemoryFolder(MemoryFolder root, String prefix) {
        this.root = root;
        this.prefix = prefix;
        clock = root.clock;
        files = root.files;
    }

    /** Makes every append fail half-way, or succeed again. */
    public void setFull(boolean full) {
        root.full = full;
    }

    /** Makes every change fail, or succeed again. */
    public void setReadOnly(boolean readOnly) {
        root.readOnly = readOnly;
    }

    private void checkWritable() throws IOException {
        if (root.readOnly) {
            throw new IOException("Read-only file system");
        }
    }

    /** Drops what has not been synced. */
    public void cutPower() {
        files.values().forEach(content -> content.truncate(content.synced));
    }

    @Override
    public Folder within(String name) {
        return new MemoryFolder(root, prefix + name + '/');
    }

    @Override
    public List<FileInfo> list() {
        return files.entrySet().stream()
                .filter(file -> file.getKey().startsWith(prefix))
                .map(file -> new FileInfo(
                        file.getKey().substring(prefix.length()), file.getValue().size, file.getValue().modifiedMs))
                .toList();
    }

    @Override
    public OpenFile open(String name) throws NoSuchFileException {
        return existing(name);
    }

    @Override
    public OpenFile openOrCreate(String name) throws IOException {
        checkWritable();
        return files.computeIfAbsent(prefix + name, absent -> new Content());
    }

    @Override
    public void rename(String from, String to) throws IOException {
        checkWritable();
        files.put(prefix + to, existing(from));
        files.remove(prefix + from);
    }

    @Override
    public boolean delete(String name) throws IOException {
        checkWritable();
        return files.remove(prefix + name) != null;
    }

    private Content existing(String name) throws NoSuchFileException {
        Content content = files.get(prefix + name);
        if (content == null) {
            throw new NoSuchFileException(name);
        }
        return content;
    }

    private final class Content implements OpenFile {
        private byte[] data = {};
        private int size;
        private int synced;
        private long modifiedMs = TimeUnit.NANOSECONDS.toMillis(clock.epochNs());

        @Override
        public long size() {
            return size;
        }

        @Override
        public long modifiedMs() {
            return modifiedMs;
        }

        @Override
        public byte[] read(long position, int length) {
            return Arrays.copyOfRange(data, (int) Math.min(position, size), (int) Math.min(position + length, size));
        }

        @Override
        public void append(byte[] more) throws IOException {
            checkWritable();
            int count = root.full ? more.length / 2 : more.length;
            if (size + count > data.length) {
                data = Arrays.copyOf(data, 2 * (size + count));
            }
            System.arraycopy(more, 0, data, size, count);
            size += count;
            modifiedMs = TimeUnit.NANOSECONDS.toMillis(clock.epochNs());
            if (root.full) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void truncate(long newSize) {
            size = (int) Math.min(size, newSize);
            synced = Math.min(synced, size);
        }

        @Override
        public void sync() {
            synced = size;
        }

        @Override
        public void close() {
            // Nothing is held.
        }
    }
}
