package io.hotbay.web.gate;

import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.web.monitoring.Health;
import io.hotbay.web.view.Views;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** What the scripts of Hotbay's pages ask for. Every change goes through the user's login, which checks and records it. */
record Api(Views views, Health health, Uploads uploads) {
    private static final int MOST_TEXT_OCTETS = 1 << 20;
    private static final int AUDIT_ENTRIES = 500;

    private record SettingRow(String name, String value, String description, boolean editable) {}

    void serve(String name, boolean reads, Login login, HttpServletRequest request, Reply reply) throws IOException {
        login.require(Role.VIEWER, name);
        if (reads && name.equals("export")) {
            String settings = login.configuration().export(false);
            reply.response().setHeader("Content-Disposition", "attachment; filename=\"hotbay-settings.properties\"");
            reply.text(HttpServletResponse.SC_OK, settings);
        } else {
            reply.json(HttpServletResponse.SC_OK, reads ? read(name, login, request) : change(name, login, request));
        }
    }

    private Object read(String name, Login login, HttpServletRequest request) {
        return switch (name) {
            case "overview" ->
                Map.of(
                        "health", health.report().checks(),
                        "status", login.status(),
                        "lans", views.tables().lans(),
                        "associations", views.tables().rows("mms", "associations"),
                        "connections", views.tables().rows("iec104", "connections"));
            case "children" -> views.model().children(parameter(request, "of"));
            case "search" -> views.model().search(parameter(request, "for"));
            case "values" ->
                views.readings(List.of(Objects.requireNonNullElse(request.getParameterValues("r"), new String[0])));
            case "streams" ->
                Map.of(
                        "goose",
                        views.tables().streams("goose"),
                        "sv",
                        views.tables().streams("sv"));
            case "waveforms" -> views.waveforms().streams();
            case "waveform" -> views.waveforms().latest(parameter(request, "stream"), milliseconds(request));
            case "telecontrol" -> views.tables().telecontrol();
            case "points" -> views.tables().points();
            case "events" -> views.events().latest();
            case "swaps" -> swaps(login);
            case "settings" ->
                login.settings().stream()
                        .map(each -> new SettingRow(
                                each.name(),
                                each.value(),
                                each.description(),
                                login.may(login.roleToConfigure(each.name()))))
                        .toList();
            case "audit" -> login.audit(AUDIT_ENTRIES);
            default -> throw new ConfigurationException("there is nothing to read under " + name);
        };
    }

    private static Object swaps(Login login) {
        Status status = login.status();
        return Map.of(
                "protocols",
                status.protocols(),
                "applications",
                status.applications(),
                "history",
                login.swaps().history());
    }

    private String change(String name, Login login, HttpServletRequest request) throws IOException {
        return switch (name) {
            case "configure" -> {
                String value = text(request);
                login.configure(parameter(request, "name"), value);
                yield parameter(request, "name") + " is set";
            }
            case "restore" -> login.configuration().restore(text(request));
            case "dry-run" -> upload(name, login, request, login.swaps()::dryRun);
            case "swap" -> upload(name, login, request, login.swaps()::swap);
            case "stage" -> upload(name, login, request, login.swaps()::stage);
            case "rollback" -> login.swaps().rollback(parameter(request, "bundle"));
            default -> throw new ConfigurationException("there is no action " + name);
        };
    }

    private String upload(String action, Login login, HttpServletRequest request, Function<Path, String> work)
            throws IOException {
        // Before anything is written to the disk.
        login.require(Role.ENGINEER, "an upload for " + action);
        requireRawBody(request);
        return uploads.with(parameter(request, "name"), request.getInputStream(), work);
    }

    private static String text(HttpServletRequest request) throws IOException {
        requireRawBody(request);
        byte[] body = request.getInputStream().readNBytes(MOST_TEXT_OCTETS + 1);
        if (body.length > MOST_TEXT_OCTETS) {
            throw new ConfigurationException("that is too long for settings: 1 MB at most");
        }
        return new String(body, StandardCharsets.UTF_8);
    }

    /** The server takes a form's body for parameters, which would leave an empty value. */
    private static void requireRawBody(HttpServletRequest request) {
        if (Objects.requireNonNullElse(request.getContentType(), "").matches("(?i).*form-(urlencoded|data).*")) {
            throw new ConfigurationException("send the content itself, not a form");
        }
    }

    private static int milliseconds(HttpServletRequest request) {
        String text = parameter(request, "ms");
        if (!text.matches("[1-9]\\d{0,2}")) {
            throw new ConfigurationException("ms is '" + text + "': expected a whole number from 1 to 999");
        }
        return Integer.parseInt(text);
    }

    private static String parameter(HttpServletRequest request, String name) {
        String value = request.getParameter(name);
        if (value == null) {
            throw new ConfigurationException("the parameter " + name + " is missing");
        }
        return value;
    }
}
