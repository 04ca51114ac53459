package io.hotbay.core.storage;

import java.io.Closeable;
import java.io.IOException;

/** A file of a {@link Folder}. One thread calls it at a time. */
public interface OpenFile extends Closeable {
    long size() throws IOException;

    /** Returns when it was last written before it was opened, in milliseconds since 1970. */
    long modifiedMs();

    /** Returns {@code length} octets from {@code position} on, or fewer where the file ends. */
    byte[] read(long position, int length) throws IOException;

    /** Hands octets to the operating system. If it throws, any part of them may have been written. */
    void append(byte[] data) throws IOException;

    void truncate(long size) throws IOException;

    /** Returns once what was written would survive a power cut. */
    void sync() throws IOException;
}
