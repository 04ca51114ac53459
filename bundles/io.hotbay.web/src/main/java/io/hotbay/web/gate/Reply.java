package io.hotbay.web.gate;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.owasp.encoder.Encode;

/** Sends one whole answer. */
record Reply(HttpServletResponse response) {
    private static final String ASSETS = "/io/hotbay/web/assets/";
    private static final Map<String, String> ASSET_TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
    private static final Gson JSON = new GsonBuilder()
            .registerTypeAdapter(Instant.class, (JsonSerializer<Instant>)
                    (time, type, context) -> new JsonPrimitive(time.toString()))
            .create();

    void json(int status, Object value) throws IOException {
        send(status, "application/json", JSON.toJson(value));
    }

    void text(int status, String text) throws IOException {
        send(status, "text/plain", text);
    }

    /** Sends one of the pages that stand outside the console, with a message in it. */
    void page(int status, String name, String message) throws IOException {
        try (InputStream page = Objects.requireNonNull(Reply.class.getResourceAsStream(ASSETS + name + ".html"))) {
            String template = new String(page.readAllBytes(), StandardCharsets.UTF_8);
            send(status, "text/html", template.replace("{{message}}", Encode.forHtml(message)));
        }
    }

    void asset(String name) throws IOException {
        String type = ASSET_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        boolean plain = type != null && name.matches("[\\w-]+(\\.\\w+)+");
        try (InputStream asset = plain ? Reply.class.getResourceAsStream(ASSETS + name) : null) {
            if (asset == null || type == null) {
                text(HttpServletResponse.SC_NOT_FOUND, "there is no such file");
            } else {
                send(HttpServletResponse.SC_OK, type, new String(asset.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
    }

    void redirect(String path) {
        response.setStatus(HttpServletResponse.SC_SEE_OTHER);
        response.setHeader("Location", path);
    }

    void send(int status, String type, String text) throws IOException {
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        response.setStatus(status);
        response.setContentType(type + "; charset=utf-8");
        response.setContentLength(content.length);
        response.getOutputStream().write(content);
    }
}
