package io.hotbay.console.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TextOutputTest {
    @Test
    void controlsBecomeTextEvenOneOctetAtATime() {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        TextOutput output = new TextOutput(terminal, () -> {});
        String text = "Größe\t\033]0;x\007\r" + (char) 0x9b + (char) 0x202e + "\n";
        for (byte octet : text.getBytes(StandardCharsets.UTF_8)) {
            output.write(octet);
        }
        assertThat(terminal.toString(StandardCharsets.UTF_8))
                .isEqualTo("Größe\t\\u001b]0;x\\u0007\\u000d\\u009b\\u202e\n");
    }
}
