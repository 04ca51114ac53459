package io.hotbay.mms;

import static io.hotbay.mms.ScriptedClient.check;

import io.hotbay.spi.protocol.Rehearsal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Plays a client that uploads a file across a handover, and then lists, reads and deletes it. */
final class FileRehearsal {
    private static final String NAME = "COMTRADE/rehearsal.cfg";
    private static final byte[] CONTENT = "a rehearsed record".getBytes(StandardCharsets.US_ASCII);

    private FileRehearsal() {}

    /** Plays it on an association that has opened no file yet. */
    static void play(Rehearsal rehearsal, ScriptedClient client) {
        byte[] pdu = client.ask(FileRequests.obtain("source", NAME)).get(0);
        rehearsal.handOver();
        for (byte[] response : List.of(
                FileRequests.opened(CONTENT.length), FileRequests.data(CONTENT, false), FileRequests.closed())) {
            client.send(FileRequests.answer(pdu, response));
            pdu = client.take().get(0);
        }
        check(pdu[0] == (byte) 0xa1, "an upload");
        String listing = new String(client.call(FileRequests.directory("", "")), StandardCharsets.ISO_8859_1);
        check(listing.contains(NAME), "the file directory");
        // The upload had the first handle.
        int id = 2;
        client.call(FileRequests.open(NAME, 0));
        check(Arrays.equals(client.call(FileRequests.read(id)), FileRequests.data(CONTENT, false)), "a file's content");
        client.call(FileRequests.close(id));
        client.call(FileRequests.delete(NAME));
        check(client.ask(FileRequests.open(NAME, 0)).get(0)[0] == (byte) 0xa2, "a deleted file");
        byte[] absent = FileRequests.journal("Absent/LLN0$Log", new byte[0]);
        check(client.ask(absent).get(0)[0] == (byte) 0xa2, "an absent journal");
    }
}
