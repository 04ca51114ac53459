package io.hotbay.web.felix;

import io.hotbay.spi.setting.ConfigurationException;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds back the text that a page writes, so that it can be changed. Files, which go by the stream, pass. */
final class HeldResponse extends HttpServletResponseWrapper {
    private final StringWriter text = new StringWriter();
    private final PrintWriter writer = new PrintWriter(text);
    private @Nullable String complaint;

    HeldResponse(HttpServletResponse response) {
        super(response);
    }

    /** Returns what was written, or throws {@link ConfigurationException} if the page has found the request bad. */
    String text() {
        if (complaint != null) {
            throw new ConfigurationException(complaint);
        }
        return text.toString();
    }

    boolean isOfType(String type) {
        return Objects.requireNonNullElse(getContentType(), "").startsWith(type);
    }

    @Override
    public PrintWriter getWriter() {
        return writer;
    }

    @Override
    public void flushBuffer() {
        // The headers may still change.
    }

    @Override
    public void sendError(int status) {
        sendError(status, null);
    }

    @Override
    public void sendError(int status, @Nullable String message) {
        setStatus(status);
        if (status == SC_BAD_REQUEST) {
            complaint = Objects.requireNonNullElse(message, "the request is not understood");
        }
    }
}
