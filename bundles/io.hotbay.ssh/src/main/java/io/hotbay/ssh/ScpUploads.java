package io.hotbay.ssh;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileSystem;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.scp.common.helpers.DefaultScpFileOpener;
import org.apache.sshd.scp.common.helpers.ScpTimestampCommandDetails;

/** What the older protocol of {@code scp -O} may do in the {@link Uploads}. */
final class ScpUploads extends DefaultScpFileOpener {
    private final Uploads area;

    ScpUploads(Uploads area) {
        this.area = area;
    }

    @Override
    public Path resolveLocalPath(Session session, FileSystem files, String name) throws IOException {
        area.require(session, "file transfer");
        return super.resolveLocalPath(session, files, name);
    }

    /** SSHD calls it for a folder that is being sent, and would make that. */
    @Override
    public Path resolveIncomingFilePath(
            Session session,
            Path target,
            String name,
            boolean preserve,
            Set<PosixFilePermission> permissions,
            ScpTimestampCommandDetails time)
            throws IOException {
        throw area.refusal(session, "making the folder " + name);
    }

    @Override
    public OutputStream openWrite(
            Session session, Path file, long size, Set<PosixFilePermission> permissions, OpenOption... options)
            throws IOException {
        return Channels.newOutputStream(area.write(
                session,
                file,
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)));
    }
}
