package io.hotbay.web.felix;

import com.google.gson.Gson;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import io.hotbay.spi.setting.ConfigurationException;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.webconsole.servlet.RequestVariableResolver;
import org.jspecify.annotations.Nullable;

/**
 * Passes a user's request on to Felix's console, or to another bundle's servlet, if the role allows it. It records a
 * change, and reworks the answer: Hotbay's menu, harmless texts, and a nonce for the page's own scripts.
 */
public final class FelixPages {
    /** The request attribute under which the console finds the login. */
    static final String LOGIN = Login.class.getName();

    private static final String TITLES = "felix.webconsole.labelMap";
    private static final List<String> SHOWS_STRANGERS = List.of("bundles", "install", "components", "services");
    private static final List<String> CHANGING_PARAMETERS = List.of("apply", "delete", "unbind", "action");

    private final LogTail log;

    public FelixPages(Path logFile) {
        log = new LogTail(logFile);
    }

    /** Returns the content security policy that lets these scripts run, and nothing be fetched from elsewhere. */
    public static String policy(String scripts) {
        return "default-src 'none'; script-src " + scripts + "; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
                + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
    }

    /** Serves a request; unless it only {@code reads}, its origin has been checked. */
    public void serve(
            String path,
            boolean reads,
            Login login,
            HttpServletRequest request,
            HttpServletResponse response,
            FilterChain chain)
            throws IOException, ServletException {
        String label = Menu.labelOf(path);
        String what = request.getMethod() + ' ' + path;
        login.require(Menu.roleToRead(label), what);
        if (Menu.isWithheld(label)) {
            throw new ConfigurationException("Hotbay does not offer Felix's page " + label);
        }
        if (label.equals("logs") && (!reads || path.endsWith(".json"))) {
            response.setContentType("application/json");
            send(
                    response,
                    new Gson()
                            .toJson(log.entries(
                                    request.getParameter("minLevel"),
                                    Boolean.parseBoolean(request.getParameter("traces")))));
        } else if (!reads) {
            change(label, what, login, request, response, chain);
        } else if (label.equals("configMgr")
                && CHANGING_PARAMETERS.stream().anyMatch(name -> request.getParameter(name) != null)) {
            // The page would take it for a POST, and any site can have a browser send a GET.
            login.record(Kind.COMMAND, Outcome.DENIED, what + " with a change");
            throw new DeniedException("denied: a change must be sent by POST");
        } else {
            pass(label, login, request, response, chain);
        }
    }

    private static void change(
            String label,
            String what,
            Login login,
            HttpServletRequest request,
            HttpServletResponse response,
            FilterChain chain)
            throws IOException, ServletException {
        // Jetty keeps what it finds at the first look, and finds nothing in a multipart body until a servlet is chosen.
        boolean isMultipart =
                Objects.requireNonNullElse(request.getContentType(), "").matches("(?i)multipart/.*");
        String details = what
                + Stream.of("action", "delete", "unbind", "propertylist")
                        .filter(name -> !isMultipart && request.getParameter(name) != null)
                        .map(name -> ' ' + name + '=' + request.getParameter(name))
                        .collect(Collectors.joining());
        login.require(Role.ADMINISTRATOR, details);
        // First, since stopping a bundle may end this very request.
        login.record(Kind.COMMAND, Outcome.STARTED, details);
        ConfigurationGuard.CHANGER.set(login);
        try {
            pass(label, login, request, response, chain);
            if (response.getStatus() >= HttpServletResponse.SC_BAD_REQUEST) {
                login.record(Kind.COMMAND, Outcome.FAILED, details);
            } else if (isMultipart && (label.equals("bundles") || label.equals("install"))) {
                // Felix installs it later, on a thread of its own, and tells only the log how that went.
                login.record(Kind.UPLOAD, Outcome.DONE, details + ' ' + fileNamesOf(request));
            }
        } catch (IOException | ServletException | RuntimeException e) {
            login.record(Kind.COMMAND, Outcome.FAILED, details);
            throw e;
        } finally {
            ConfigurationGuard.CHANGER.remove();
        }
    }

    private static List<String> fileNamesOf(HttpServletRequest request) throws IOException, ServletException {
        return request.getParts().stream()
                .map(Part::getSubmittedFileName)
                .filter(Objects::nonNull)
                .toList();
    }

    private static void pass(
            String label, Login login, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        request.setAttribute(LOGIN, login);
        if (label.equals("res")) {
            // Half a megabyte of libraries, which a slow line should carry once.
            response.setHeader("Cache-Control", "private, max-age=3600");
        }
        if (label.isEmpty() || label.equals("res")) {
            chain.doFilter(request, response);
            return;
        }
        HeldResponse held = new HeldResponse(response);
        boolean showsStrangers = SHOWS_STRANGERS.contains(label);
        // The configuration page's own JSON fills a form, as text, and must come back as it was.
        chain.doFilter(showsStrangers || label.equals("configMgr") ? adapted(request) : request, held);
        String text = held.text();
        if (text.isEmpty()) {
            return;
        }
        if (held.isOfType("text/html")) {
            String nonce = UUID.randomUUID().toString();
            // Felix's tables are sorted by code that is generated from the numbers of their columns.
            String sorting = Menu.isHotbays(label) ? "" : " 'unsafe-eval'";
            response.setHeader("Content-Security-Policy", policy("'self' 'nonce-" + nonce + '\'' + sorting));
            Map<?, ?> titles = request.getAttribute(TITLES) instanceof Map<?, ?> known ? known : Map.of();
            text = withMenu(text.replace("<script", "<script nonce='" + nonce + '\''), login, label, titles);
        } else if (held.isOfType("application/json") && showsStrangers) {
            text = Harmless.json(text);
        }
        send(response, text);
    }

    private static HttpServletRequest adapted(HttpServletRequest request) {
        return new HttpServletRequestWrapper(request) {
            /** A configuration that is bound to one bundle would be lost to its next version. */
            @Override
            public @Nullable String getParameter(String name) {
                return name.equals("$location") ? "?" : name.equals("unbind") ? null : super.getParameter(name);
            }

            @Override
            public void setAttribute(String name, Object value) {
                super.setAttribute(
                        name, value instanceof RequestVariableResolver own ? new Harmless.Variables(own) : value);
            }
        };
    }

    private static String withMenu(String page, Login login, String label, Map<?, ?> titles) {
        int start = page.indexOf("<ul id=\"navmenu\">");
        int end = page.indexOf("<div id='content'>");
        if (start < 0 || end < start) {
            return page;
        }
        String head = page.substring(0, start)
                .replaceFirst("(<h1>)\\s*Hotbay<br/>", "$1")
                .replace(
                        "<body class=\"",
                        login.may(Role.ADMINISTRATOR) ? "<body class=\"" : "<body class=\"read-only ");
        String additions = "<script type='module' src='" + Menu.ROOT + "/hotbay/felix.js'></script>";
        return head
                + Menu.render(login, label, titles)
                + (Menu.isHotbays(label) ? "" : additions)
                + page.substring(end);
    }

    private static void send(HttpServletResponse response, String text) throws IOException {
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        response.setCharacterEncoding("UTF-8");
        response.setContentLength(content.length);
        response.getOutputStream().write(content);
    }
}
