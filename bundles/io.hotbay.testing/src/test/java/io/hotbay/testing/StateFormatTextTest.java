package io.hotbay.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.slot.SuspendedSlot;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.SlotState;
import org.junit.jupiter.api.Test;

class StateFormatTextTest {
    private static final String TEXT = """
        input 0300
        longs a+b 1000 1=-7 999=5
        octets reply e5
        values leaves 4 0=3 1='%C3%A4%3D%2B+$ 3=x00ff
        queue events x02 x x01
        table seats z%25= a=7f
        """;

    private final SlotState state = new SlotState();
    private final SuspendedSlot slot = new SuspendedSlot("place", state, new Octets());

    @Test
    void everyKindOfContainerIsReadAndWrittenBackAlike() {
        TEXT.lines().forEach(line -> StateText.read(line, slot));
        assertThat(slot.input().toByteArray()).containsExactly(3, 0);
        assertThat(state.longs("a b", 0)).hasSize(1000).startsWith(0, -7).endsWith(0, 5);
        assertThat(state.values("leaves", 0).text(1)).isEqualTo("ä=+ $");
        assertThat(state.queue("events")).containsExactly(new byte[] {2}, new byte[0], new byte[] {1});
        assertThat(state.table("seats").keySet()).containsExactly("z%", "a");
        assertThat(StateText.write(slot)).isEqualTo(TEXT);
    }

    @Test
    void aClearedSlotHasNothingToWrite() {
        TEXT.lines().forEach(line -> StateText.read(line, slot));
        StateText.clear(slot);
        assertThat(StateText.write(slot)).isEmpty();
    }
}
