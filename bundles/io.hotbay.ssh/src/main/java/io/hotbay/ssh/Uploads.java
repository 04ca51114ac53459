package io.hotbay.ssh;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import java.io.File;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.sshd.common.file.FileSystemFactory;
import org.apache.sshd.common.file.root.RootedFileSystemProvider;
import org.apache.sshd.common.session.SessionContext;

/**
 * The upload area, {@code uploads/USER/} in the home: all that SFTP and SCP see. It is flat and bounded, holds no links,
 * and is for engineers. Nothing in it runs until it is swapped in.
 */
final class Uploads implements FileSystemFactory {
    private static final int MOST_MEBIBYTES = 128;
    private static final int MOST_FILES = 100;

    private final Path root;

    Uploads(Path home) {
        root = home.resolve("uploads").toAbsolutePath().normalize();
    }

    Path folderOf(Login login) {
        return root.resolve(login.name());
    }

    @Override
    public Path getUserHomeDir(SessionContext session) {
        return folderOf(Doorman.loginOf(session));
    }

    @Override
    public FileSystem createFileSystem(SessionContext session) throws IOException {
        Files.setPosixFilePermissions(Files.createDirectories(root), PosixFilePermissions.fromString("rwx------"));
        return new RootedFileSystemProvider().newFileSystem(Files.createDirectories(getUserHomeDir(session)), Map.of());
    }

    /** Throws unless the user may transfer files. */
    Login require(SessionContext session, String what) throws AccessDeniedException {
        try {
            Login login = Doorman.loginOf(session);
            login.require(Role.ENGINEER, what);
            return login;
        } catch (DeniedException e) {
            throw new AccessDeniedException(null, null, e.getMessage());
        }
    }

    /** Records a request that no role may make, and returns the answer. */
    AccessDeniedException refusal(SessionContext session, String what) {
        Doorman.loginOf(session).record(Kind.UPLOAD, Outcome.DENIED, what);
        return new AccessDeniedException(null, null, "the upload area holds plain files only");
    }

    /** Opens a file for writing, within the bounds; closing it makes the entry in the audit log. */
    SeekableByteChannel write(SessionContext session, Path file, Set<? extends OpenOption> options) throws IOException {
        Login login = require(session, "uploading " + file);
        if (!Files.exists(file) && filesOf(login).size() >= MOST_FILES) {
            login.record(Kind.UPLOAD, Outcome.FAILED, file + ": too many files");
            throw new IOException("the upload area holds " + MOST_FILES + " files at most: remove some");
        }
        return new Upload(Files.newByteChannel(file, options), file, login, this);
    }

    /** Throws unless the user's files may grow by so much. */
    void requireRoom(Login login, long octets) throws IOException {
        if (octets
                > (MOST_MEBIBYTES << 20)
                        - filesOf(login).stream().mapToLong(File::length).sum()) {
            throw new IOException("the upload area holds " + MOST_MEBIBYTES + " MiB at most: remove some files");
        }
    }

    private List<File> filesOf(Login login) {
        return Stream.ofNullable(folderOf(login).toFile().listFiles())
                .flatMap(Arrays::stream)
                .toList();
    }
}
