package io.hotbay.host.slot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StoredListsTest {
    @Test
    void theRecordsLeadToWhateverTheListsBecome() throws IOException {
        Random random = new Random(7);
        StoredLists writer = new StoredLists();
        StoredLists reader = new StoredLists();
        List<byte[]> list = new ArrayList<>();
        for (int step = 0; step < 2000; step++) {
            for (int edits = random.nextInt(4); edits > 0; edits--) {
                if (!list.isEmpty() && random.nextBoolean()) {
                    list.remove(random.nextInt(list.size()));
                } else {
                    // Few different messages, so that equal ones meet.
                    list.add(random.nextInt(list.size() + 1), new byte[random.nextInt(4)]);
                }
            }
            Map<String, List<byte[]>> present = StoredLists.copyOrNull(Map.of("queue", list));
            ByteArrayOutputStream record = new ByteArrayOutputStream();
            writer.write(new DataOutputStream(record), present, false);
            reader.read(new DataInputStream(new ByteArrayInputStream(record.toByteArray())));

            assertThat(reader.lists().getOrDefault("queue", List.of())).containsExactlyElementsOf(list);
            assertThat(writer.differFrom(present)).isFalse();
        }
    }
}
