package io.hotbay.web.felix;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.felix.webconsole.servlet.RequestVariableResolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FelixDataTest {
    @Test
    void noTextOpensATagOrEndsAnAttributeButFelixKeepsItsOwnLinks() {
        String link = "<a href='/system/console/bundles/7'>io.hotbay.api (7)</a>";
        String document = new Gson()
                .toJson(Map.of(
                        "name", "</script><b x='1\">",
                        "description", "a\\-b \\x22<i>\\x22",
                        "lines", List.of("from " + link, "version=\"1\" <a href='/elsewhere'>")));

        String harmless = Harmless.json(document);

        assertThat(harmless).doesNotContain("<");
        JsonObject read = JsonParser.parseString(harmless).getAsJsonObject();
        assertThat(read.get("name").getAsString()).isEqualTo("<\u2060/script><\u2060b x=’1”>");
        assertThat(read.get("description").getAsString()).isEqualTo("a-b ”<\u2060i>”");
        assertThat(read.getAsJsonArray("lines").get(0).getAsString()).isEqualTo("from " + link);
        assertThat(read.getAsJsonArray("lines").get(1).getAsString())
                .isEqualTo("version=\"1\" <\u2060a href='/elsewhere'>");
    }

    @Test
    void whatTheAddressGivesTheConfigurationPageCannotLeaveItsString() {
        Harmless.Variables variables = new Harmless.Variables(new RequestVariableResolver());
        variables.put("selectedPid", "a'</script>");
        variables.put("configurationReferer", "elsewhere'");

        assertThat(variables.resolve("selectedPid")).isEqualTo("a\\x27<\\/script>");
        assertThat(variables.resolve("configurationReferer")).isEmpty();
    }

    @Test
    void theLogIsReadNewestFirstWithEachTraceAtItsEntry(@TempDir Path folder) throws IOException {
        LogTail log = new LogTail(Files.writeString(folder.resolve("hotbay.log"), """
                2030-01-01T00:00:00.001Z ERROR Swapper: it: failed
                java.io.IOException: full
                \tat a.B.c(B.java:1)
                2030-01-01T00:00:00.002Z INFO  Launch: Stopped
                """));

        JsonArray all = entries(log.entries(null, true));
        assertThat(all)
                .extracting(each -> each.getAsJsonObject().get("message").getAsString())
                .containsExactly("Stopped", "it: failed");
        assertThat(all.get(1).getAsJsonObject().get("exception").getAsString())
                .isEqualTo("java.io.IOException: full\n\tat a.B.c(B.java:1)");
        assertThat(entries(log.entries("2", false)))
                .extracting(each -> each.getAsJsonObject().get("exception").getAsString())
                .containsExactly("java.io.IOException: full");
    }

    private static JsonArray entries(Map<String, Object> answer) {
        return new Gson().toJsonTree(answer.get("data")).getAsJsonArray();
    }
}
