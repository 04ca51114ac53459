package io.hotbay.itests.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test bay as another tool might save it. The loader's own tests try each encoding and declaration. */
class SavedOtherwiseTest {
    @TempDir
    Path folder;

    @Test
    void wronglyDeclaredPrefixedAndOddlyNamedItIsTheSameDevice() throws Exception {
        String text = Files.readString(Hotbay.BAY)
                .replace("<DOType id=\"LPL\" cdc=\"LPL\">", """
                        <DOType id="LPL" cdc="LPL"><DA name="dU" fc="DC" bType="Unicode255"><Val>馈线保护</Val></DA>""")
                .replaceAll("<(/?)(?=[A-Z])", "<$1scl:")
                .replace("xmlns=", "xmlns:scl=");
        Path file = Files.write(
                Files.createDirectory(folder.resolve("Station 1, bay #2")).resolve("my bay (50% done) [$HOME].SCD.txt"),
                text.getBytes(Charset.forName("GBK")));

        try (Hotbay device = Hotbay.start(folder.resolve("home"), "run", file, "--mms-port", Hotbay.MMS_PORT);
                MmsRequests server = new MmsRequests(Hotbay.MMS_PORT)) {
            Survey relay = new Survey(server);

            assertThat(List.of(relay.devices(), relay.nodes(), relay.dataSets().size(), relay.attributes()))
                    .containsExactly(1, 5, 3, 63 + 1);
            assertThat(relay.unicodeTexts()).containsEntry("P1PROT/LLN0$DC$NamPlt$dU", "馈线保护");
            assertThat(device.output()).contains(file + " has 1 kind of problem");
        }
    }
}
