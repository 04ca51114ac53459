package io.hotbay.ssh;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.nio.channels.Channel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.security.Principal;
import java.util.Collection;
import java.util.Set;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.SftpFileSystemAccessor;
import org.apache.sshd.sftp.server.SftpSubsystemProxy;
import org.jspecify.annotations.Nullable;

/** What SFTP may do in the {@link Uploads}. Modes and owners that a client sends are ignored. */
record SftpUploads(Uploads area) implements SftpFileSystemAccessor {
    /** Every request that names a file comes here first. */
    @Override
    public Path resolveLocalFilePath(SftpSubsystemProxy sftp, Path root, String name) throws IOException {
        area.require(sftp.getServerSession(), "file transfer");
        return SftpFileSystemAccessor.super
                .resolveLocalFilePath(sftp, root, name)
                .normalize();
    }

    @Override
    public SeekableByteChannel openFile(
            SftpSubsystemProxy sftp,
            @Nullable FileHandle handle,
            Path file,
            @Nullable String handleName,
            Set<? extends OpenOption> options,
            FileAttribute<?>... attributes)
            throws IOException {
        boolean writes = options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND);
        // Without a handle, SSHD only cuts a file to its size, as scp asks after each upload.
        return writes && handle != null
                ? area.write(sftp.getServerSession(), file, options)
                : Files.newByteChannel(file, writes && Files.exists(file) ? options : Set.of(StandardOpenOption.READ));
    }

    /** An upload is only ever copied from, and the copy is what reaches the disk for certain. */
    @Override
    public void syncFileData(
            SftpSubsystemProxy sftp, FileHandle handle, Path file, String handleName, Channel channel) {}

    @Override
    public void removeFile(SftpSubsystemProxy sftp, Path file, boolean isDirectory) throws IOException {
        if (isDirectory) {
            throw area.refusal(sftp.getServerSession(), "removing the folder " + file);
        }
        Files.delete(file);
        loginOf(sftp).record(Kind.UPLOAD, Outcome.DONE, "remove " + file);
    }

    @Override
    public void renameFile(SftpSubsystemProxy sftp, Path from, Path to, Collection<CopyOption> options)
            throws IOException {
        SftpFileSystemAccessor.super.renameFile(sftp, from, to, options);
        loginOf(sftp).record(Kind.UPLOAD, Outcome.DONE, "rename " + from + " to " + to);
    }

    @Override
    public void createDirectory(SftpSubsystemProxy sftp, Path folder) throws IOException {
        throw area.refusal(sftp.getServerSession(), "making the folder " + folder);
    }

    @Override
    public void createLink(SftpSubsystemProxy sftp, Path link, Path target, boolean symbolic) throws IOException {
        throw area.refusal(sftp.getServerSession(), "linking " + link + " to " + target);
    }

    @Override
    public void copyFile(SftpSubsystemProxy sftp, Path from, Path to, Collection<CopyOption> options)
            throws IOException {
        throw area.refusal(sftp.getServerSession(), "copying " + from + " to " + to);
    }

    @Override
    public void setFilePermissions(
            SftpSubsystemProxy sftp, Path file, Set<PosixFilePermission> permissions, LinkOption... options) {}

    @Override
    public void setFileOwner(SftpSubsystemProxy sftp, Path file, Principal owner, LinkOption... options) {}

    @Override
    public void setGroupOwner(SftpSubsystemProxy sftp, Path file, Principal group, LinkOption... options) {}

    @Override
    public void setFileAttribute(
            SftpSubsystemProxy sftp, Path file, String view, String attribute, Object value, LinkOption... options) {}

    private static Login loginOf(SftpSubsystemProxy sftp) {
        return Doorman.loginOf(sftp.getServerSession());
    }
}
