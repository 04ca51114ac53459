package io.hotbay.core.ledger;

import io.hotbay.core.ledger.LedgerFiles.Position;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.SealedFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Tells an orderly stop from a crash. A stop writes the file {@code stopped}, which says where each ledger ended, and a
 * start renames it to {@code running}: that takes no room, so it works on a full disk too.
 *
 * <pre>
 * version 1:  | count: 4 | for each: name: text | generation: 8 | size: 8 |
 * </pre>
 */
final class StopMark {
    private static final String STOPPED = "stopped";
    private static final String RUNNING = "running";

    private final Folder folder;
    private final SealedFile file;

    StopMark(Folder folder) {
        this.folder = folder;
        file = new SealedFile(folder, STOPPED, "HBSP", 1);
    }

    /** Returns where the ledgers ended, which in a new home is nowhere; or nothing after a crash. */
    Optional<Map<String, Position>> read() throws IOException {
        byte[] body = file.read().orElse(null);
        if (body == null) {
            return folder.read(RUNNING).isPresent() ? Optional.empty() : Optional.of(Map.of());
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(body));
        Map<String, Position> positions = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            positions.put(in.readUTF(), new Position(in.readLong(), in.readLong()));
        }
        return Optional.of(positions);
    }

    /** Returns once the next start would take this run for a crash. */
    void markRunning() throws IOException {
        if (folder.read(STOPPED).isPresent()) {
            folder.rename(STOPPED, RUNNING);
        } else {
            folder.openOrCreate(RUNNING).close();
        }
    }

    void markStopped(Map<String, Position> positions) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        out.writeInt(positions.size());
        for (Map.Entry<String, Position> each : positions.entrySet()) {
            out.writeUTF(each.getKey());
            out.writeLong(each.getValue().generation());
            out.writeLong(each.getValue().size());
        }
        file.write(body.toByteArray());
        folder.delete(RUNNING);
    }
}
