package io.hotbay.core.storage;

import io.hotbay.spi.device.FileInfo;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A {@link Folder} on the disk. Its root may be a symbolic link; none below the root is followed or listed.
 *
 * @param clock dates what is written and synced, since the host's own clock may be far from the device's
 */
public record DiskFolder(Path root, InstantSource clock) implements Folder {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_LISTED = 100_000;

    @Override
    public Folder within(String name) {
        return new DiskFolder(root.resolve(name), clock);
    }

    @Override
    public List<FileInfo> list() throws IOException {
        List<FileInfo> files = new ArrayList<>();
        if (Files.isDirectory(root)) {
            Path start = root.toRealPath();
            Files.walkFileTree(start, Set.of(), MAX_DEPTH, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes found) {
                    if (found.isRegularFile()) {
                        String name = start.relativize(file).toString().replace(File.separatorChar, '/');
                        files.add(new FileInfo(
                                name, found.size(), found.lastModifiedTime().toMillis()));
                    }
                    return files.size() < MAX_LISTED ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException cause) {
                    // What has just vanished or may not be read does not hide the rest.
                    return FileVisitResult.CONTINUE;
                }
            });
        }
        files.sort(Comparator.comparing(FileInfo::name));
        return files;
    }

    @Override
    public OpenFile open(String name) throws IOException {
        Path file = resolve(name);
        // Opening a named pipe would block the lane.
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new NoSuchFileException(file.toString());
        }
        return OnDisk.open(file, clock, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
    }

    @Override
    public OpenFile openOrCreate(String name) throws IOException {
        Path file = resolve(name);
        makeFolder(parentOf(file));
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            Files.createFile(file);
            sync(parentOf(file));
        }
        return OnDisk.open(file, clock, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Path target = resolve(to);
        makeFolder(parentOf(target));
        Files.move(resolve(from), target, StandardCopyOption.ATOMIC_MOVE);
        sync(parentOf(target));
    }

    @Override
    public boolean delete(String name) throws IOException {
        Path file = resolve(name);
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        Files.delete(file);
        // Empty folders count against no quota, so they must not pile up.
        Path folder = parentOf(file);
        while (!folder.equals(root.toAbsolutePath()) && isEmpty(folder)) {
            Files.delete(folder);
            folder = parentOf(folder);
        }
        sync(folder);
        return true;
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }

    private Path resolve(String name) throws EscapeException {
        Path path = root.toAbsolutePath();
        for (String part : name.split("/", -1)) {
            if (part.isEmpty() || part.equals(".") || part.equals("..") || Files.isSymbolicLink(path.resolve(part))) {
                throw new EscapeException(name);
            }
            path = path.resolve(part);
        }
        return path;
    }

    private static void makeFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            makeFolder(parentOf(folder));
            Files.createDirectories(folder);
            sync(parentOf(folder));
        }
    }

    private static Path parentOf(Path path) {
        return Objects.requireNonNull(path.getParent());
    }

    private static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    private record OnDisk(Path file, InstantSource clock, FileChannel channel, long modifiedMs) implements OpenFile {
        static OpenFile open(Path file, InstantSource clock, OpenOption... options) throws IOException {
            long modifiedMs = Files.getLastModifiedTime(file).toMillis();
            return new OnDisk(file, clock, FileChannel.open(file, options), modifiedMs);
        }

        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public byte[] read(long position, int length) throws IOException {
            ByteBuffer buffer = ByteBuffer.allocate(length);
            int count = 0;
            while (buffer.hasRemaining() && count >= 0) {
                count = channel.read(buffer, position + buffer.position());
            }
            return buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
        }

        @Override
        public void append(byte[] data) throws IOException {
            ByteBuffer buffer = ByteBuffer.wrap(data);
            long end = channel.size();
            while (buffer.hasRemaining()) {
                end += channel.write(buffer, end);
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            channel.truncate(size);
        }

        @Override
        public void sync() throws IOException {
            try {
                Files.setLastModifiedTime(file, FileTime.from(clock.instant()));
            } catch (FileSystemException e) {
                // A file that has another owner keeps the host's date, and must still be synced.
            }
            channel.force(true);
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
