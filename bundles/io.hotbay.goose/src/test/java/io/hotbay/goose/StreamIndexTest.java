package io.hotbay.goose;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.model.GooseBlock;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamIndexTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5000})
    void findsEachStreamAndNoOther(int count) {
        GooseBlock model = new Scratch(new GooseProtocol())
                .station()
                .ieds()
                .get(0)
                .model()
                .gooseBlocks()
                .get(0);
        List<Inbound> streams = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            GooseBlock block = new GooseBlock(
                    "IED/LLN0$GO$gcb" + i, model.variable(), "", model.dataSet(), 1, model.address(), 4, 1000, false);
            streams.add(new Inbound(i, new GooseStream(block)));
        }
        StreamIndex index = new StreamIndex(streams);

        for (int i = 0; i < 2 * count; i++) {
            byte[] framed = ("<IED/LLN0$GO$gcb" + i + ">").getBytes(StandardCharsets.US_ASCII);
            assertThat(index.find(framed, 1, framed.length - 2)).isSameAs(i < count ? streams.get(i) : null);
        }
    }
}
