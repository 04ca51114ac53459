package io.hotbay.spi.device;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A {@link Client}'s access to the files of its IED. Each request is answered by one notice, in the order of the
 * requests: the one named here, or {@link Notice.FileRefused}. Handles belong to the client, so they outlive a swap;
 * when the slot closes they end, and unfinished files vanish. For the slot's thread only.
 *
 * <p>A name is at most 255 characters of printable ASCII, with {@code /} or a backslash between folders and perhaps
 * before the first. No part of it starts with a dot.
 */
@ProviderType
public interface FileAccess {
    /** The most octets that one read returns. */
    int MAX_READ = 65_536;

    /**
     * Lists the files in and below a folder, sorted by name: {@link Notice.FilesListed}.
     *
     * @param name a folder, or one file, or empty for everything
     */
    void list(long token, String name);

    /** Opens a file for reading: {@link Notice.FileOpened}. It is read only as far as it reached at this moment. */
    void open(long token, String name);

    /** Reads up to {@code length} octets from {@code position} on: {@link Notice.FileRead}. */
    void read(long token, int handle, long position, int length);

    /** Starts a file that does not exist yet: {@link Notice.FileOpened}. Nobody sees it until it is closed. */
    void create(long token, String name);

    /**
     * Adds a copy of the octets to a created file: {@link Notice.FileDone}. If they do not fit or the disk fails, the
     * file is discarded.
     */
    void append(long token, int handle, byte[] data, int offset, int length);

    /** Ends a handle: {@link Notice.FileDone}. By then a created file is whole on the disk, under its name. */
    void close(long token, int handle);

    /** Ends a handle, and drops the file if it was being created: {@link Notice.FileDone}. */
    void discard(long token, int handle);

    /** Deletes a file that is not open: {@link Notice.FileDone}. */
    void delete(long token, String name);
}
