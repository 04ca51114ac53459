package io.hotbay.host.slot;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.spi.port.EthernetPort;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterfaceTest {
    private static final String GOOSE = "88b8";
    private static final String SAMPLES = "88ba";
    private static final int NUMBER_AT = 56;

    private final ManualTime time = new ManualTime();
    private final List<Integer> delivered = new ArrayList<>();
    private final Set<byte[]> buffers = Collections.newSetFromMap(new IdentityHashMap<>());
    private EthernetPort.Receiver wire;
    private final Interface lan = new Interface(
            "lan",
            time.lane(),
            new Wiretap(time),
            (frame, offset, length, receivedNs) -> {
                delivered.add(ByteBuffer.wrap(frame).getInt(NUMBER_AT));
                buffers.add(frame);
            },
            receiver -> {
                wire = receiver;
                return new IdleLink();
            });

    private static final class IdleLink implements EthernetPort.Link {
        @Override
        public long macAddress() {
            return 2;
        }

        @Override
        public boolean send(byte[] frame, int offset, int length) {
            return false;
        }

        @Override
        public long kernelDrops() {
            return 0;
        }

        @Override
        public void close() {}
    }

    private void arrive(String type, int first, int end) {
        for (int number = first; number < end; number++) {
            ByteBuffer frame = ByteBuffer.allocate(60).put(12, HexFormat.of().parseHex(type));
            wire.onFrame(frame.putInt(NUMBER_AT, number).array(), 60);
        }
    }

    private static List<Integer> range(int first, int end) {
        return IntStream.range(first, end).boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "81008005", "892f00300001", "81008005892f00300001"})
    void gooseOvertakesABacklogOfSamplesWhateverItsTags(String tags) {
        arrive(tags + SAMPLES, 2, 3000);
        arrive(tags + GOOSE, 0, 2);
        time.settle();

        assertThat(delivered).isEqualTo(range(0, 3000));
    }

    @Test
    void aStormOfGooseLeavesTheSamplesEveryOtherTurn() {
        arrive(GOOSE, 0, 1000);
        arrive(SAMPLES, 1000, 1008);
        time.settle();

        assertThat(delivered).startsWith(0, 1, 2, 3, 1000, 1001, 1002, 1003, 4, 5, 6, 7, 1004);
        assertThat(delivered.stream().filter(number -> number < 1000)).isEqualTo(range(0, 1000));
    }

    @Test
    void nothingOvertakesWhileOrderIsNeededNorAcrossTheChange() {
        lan.keepOrderWhile(() -> true);
        arrive(SAMPLES, 0, 100);
        arrive(GOOSE, 100, 110);
        lan.keepOrderWhile(() -> false);
        arrive(GOOSE, 110, 120);
        time.settle();
        arrive(SAMPLES, 121, 130);
        arrive(GOOSE, 120, 121);
        time.settle();

        assertThat(delivered).isEqualTo(range(0, 130));
    }

    @Test
    void aQueueHasNoMoreBuffersThanItsLongestBacklog() {
        for (int first = 0; first < 30_000; first += 30) {
            arrive(SAMPLES, first, first + 30);
            time.settle();
        }

        assertThat(delivered).isEqualTo(range(0, 30_000));
        assertThat(buffers).hasSize(30);
    }

    @Test
    void aFirstBacklogOfLongFramesAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] frame = new byte[1518];
        wire.onFrame(frame, frame.length);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 1; i < 512; i++) {
            wire.onFrame(frame, frame.length);
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(allocated).isLessThan(10 * frame.length);
    }
}
