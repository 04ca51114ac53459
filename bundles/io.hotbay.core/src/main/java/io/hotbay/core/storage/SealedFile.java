package io.hotbay.core.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * A small file that is replaced whole, and whose kind, version and integrity are checked when it is read.
 *
 * <pre>
 * | kind: 4 letters | version: 2 | body | CRC-32C of all before: 4 |
 * </pre>
 *
 * @param kind four ASCII letters
 */
public record SealedFile(Folder folder, String name, String kind, int version) {
    private static final int HEADER = 6;

    /** Replaces the file, and returns once it is on the disk. */
    public void write(byte[] body) throws IOException {
        ByteBuffer content = ByteBuffer.allocate(HEADER + body.length + Integer.BYTES);
        content.put(kind.getBytes(StandardCharsets.US_ASCII))
                .putShort((short) version)
                .put(body);
        content.putInt(checksum(content.array(), 0, content.position()));
        folder.replace(name, content.array());
    }

    /**
     * Returns the body, if there is a file.
     *
     * @throws IOException that says in a user's words what is wrong with it
     */
    public Optional<byte[]> read() throws IOException {
        byte[] content = folder.read(name).orElse(null);
        if (content == null) {
            return Optional.empty();
        }
        int end = content.length - Integer.BYTES;
        ByteBuffer fields = ByteBuffer.wrap(content);
        if (end < HEADER
                || !kind.equals(new String(content, 0, kind.length(), StandardCharsets.US_ASCII))
                || fields.getInt(end) != checksum(content, 0, end)) {
            throw new IOException("it is damaged");
        }
        int found = fields.getShort(kind.length());
        if (found != version) {
            throw new IOException("it has format " + found + ", and this release reads format " + version);
        }
        return Optional.of(Arrays.copyOfRange(content, HEADER, end));
    }

    /** Returns the CRC-32C of some octets. */
    public static int checksum(byte[] data, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(data, offset, length);
        return (int) crc.getValue();
    }
}
