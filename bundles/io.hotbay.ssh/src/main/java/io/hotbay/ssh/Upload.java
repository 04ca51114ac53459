package io.hotbay.ssh;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** A file that is being uploaded. It cannot outgrow the upload area, and closing it records how it went. */
final class Upload implements SeekableByteChannel {
    private final SeekableByteChannel channel;
    private final Path file;
    private final Login login;
    private final Uploads area;
    private String failure = "";

    Upload(SeekableByteChannel channel, Path file, Login login, Uploads area) {
        this.channel = channel;
        this.file = file;
        this.login = login;
        this.area = area;
    }

    @Override
    public int write(ByteBuffer data) throws IOException {
        try {
            // Capped, since a client chooses the position.
            area.requireRoom(login, Math.min(position(), Integer.MAX_VALUE) + data.remaining() - size());
            return channel.write(data);
        } catch (IOException e) {
            failure = ": " + e.getMessage();
            throw e;
        }
    }

    @Override
    public int read(ByteBuffer data) throws IOException {
        return channel.read(data);
    }

    @Override
    public long position() throws IOException {
        return channel.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        channel.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
        channel.truncate(size);
        return this;
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        if (isOpen()) {
            try (channel) {
                Outcome outcome = failure.isEmpty() ? Outcome.DONE : Outcome.FAILED;
                login.record(Kind.UPLOAD, outcome, file + ", " + size() + " octets" + failure);
            }
        }
    }
}
