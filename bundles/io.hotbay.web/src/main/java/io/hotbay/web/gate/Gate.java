package io.hotbay.web.gate;

import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.AuditEntry;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.web.felix.FelixPages;
import io.hotbay.web.felix.Menu;
import io.hotbay.web.monitoring.Health;
import io.hotbay.web.monitoring.Metrics;
import io.hotbay.web.server.WebServer;
import io.hotbay.web.view.Views;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.servlet.whiteboard.Preprocessor;
import org.owasp.encoder.Encode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees every request before any servlet does, whichever bundle that belongs to, and lets nothing pass without a role. */
@Component(
        property = "service.ranking:Integer=2147483647",
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE)
public final class Gate implements Preprocessor {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final String ASSETS = Menu.ROOT + "/hotbay/";
    private static final String API = Menu.ROOT + "/api/";
    private static final Set<String> ENTRANCES = Set.of("/", Menu.ROOT, Menu.ROOT + '/');
    private static final Set<String> LOGIN_ASSETS = Set.of(ASSETS + "hotbay.css", ASSETS + "logo.svg");
    private static final int MOST_DISCARDED_OCTETS = 4 << 20;
    private static final long IDLE_CHECK_SECONDS = 30;

    /** Whoever sends a body slowly holds one of the server's threads, and those without a login must not hold them all. */
    private final Semaphore strangersSending = new Semaphore(6);

    private final Door door;
    private final Api api;
    private final FelixPages felix;
    private final Health health;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "hotbay-web-logins"));

    @Activate
    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
    public Gate(
            BundleContext context,
            @Reference Access access,
            @Reference WebServer server,
            @Reference Views views,
            @Reference Health health) {
        Path home = Path.of(context.getProperty("hotbay.home"));
        this.health = health;
        door = new Door(
                access,
                new Sessions(System::nanoTime, server::idleLimit),
                new Sessions(System::nanoTime, server::idleLimit));
        api = new Api(views, health, new Uploads(home.resolve("cache/web")));
        felix = new FelixPages(home.resolve("logs/hotbay.log"));
        timer.scheduleWithFixedDelay(door::endIdle, IDLE_CHECK_SECONDS, IDLE_CHECK_SECONDS, TimeUnit.SECONDS);
    }

    @Deactivate
    void close() {
        timer.shutdown();
        door.close();
    }

    @Override
    public void doFilter(ServletRequest anyRequest, ServletResponse response, FilterChain chain) throws IOException {
        HttpServletRequest request = (HttpServletRequest) anyRequest;
        Reply reply = new Reply((HttpServletResponse) response);
        protect(reply.response());
        // Decoded and without dot segments: the path by which servlets are chosen.
        String path = Objects.requireNonNullElse(request.getPathInfo(), "/");
        Login login = door.browser(request, !(reads(request) && path.startsWith(API)));
        if (login != null || reads(request)) {
            serve(path, login, request, reply, chain);
        } else if (strangersSending.tryAcquire()) {
            try {
                serve(path, null, request, reply, chain);
            } finally {
                strangersSending.release();
            }
        } else {
            reply.text(HttpServletResponse.SC_SERVICE_UNAVAILABLE, "too many are logging in; try again");
        }
    }

    private static boolean reads(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    private void serve(String path, @Nullable Login login, HttpServletRequest request, Reply reply, FilterChain chain)
            throws IOException {
        try {
            route(path, login, request, reply, chain);
        } catch (DeniedException e) {
            refuse(request, reply, HttpServletResponse.SC_FORBIDDEN, String.valueOf(e.getMessage()));
        } catch (ConfigurationException e) {
            refuse(request, reply, HttpServletResponse.SC_BAD_REQUEST, String.valueOf(e.getMessage()));
        } catch (ServletException | RuntimeException e) {
            LOG.error("{} {} has failed", request.getMethod(), request.getRequestURI(), e);
            refuse(
                    request,
                    reply,
                    HttpServletResponse.SC_INTERNAL_SERVER_ERROR,
                    "the request has failed; the log says why");
        }
    }

    private static void protect(HttpServletResponse response) {
        response.setHeader("Content-Security-Policy", FelixPages.policy("'self'"));
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
        response.setHeader("Cache-Control", "no-store");
    }

    private void route(String path, @Nullable Login login, HttpServletRequest request, Reply reply, FilterChain chain)
            throws IOException, ServletException {
        boolean reads = reads(request);
        if (!request.isSecure()) {
            throw new DeniedException("denied: only HTTPS is served");
        } else if (!reads && !isOwn(request)) {
            if (login != null) {
                login.record(
                        AuditEntry.Kind.COMMAND,
                        AuditEntry.Outcome.DENIED,
                        request.getMethod() + ' ' + path + " from another origin");
            }
            throw new DeniedException("denied: a change must come from the console's own pages");
        } else if (LOGIN_ASSETS.contains(path)) {
            reply.asset(path.substring(ASSETS.length()));
        } else if (path.equals("/favicon.ico")) {
            reply.asset("logo.svg");
        } else if (path.equals(Menu.ROOT + "/login")) {
            door.logIn(request, reply);
        } else if (path.equals("/metrics") || path.equals("/health")) {
            monitor(path, login == null ? door.scraper(request) : login, reply);
        } else if (ENTRANCES.contains(path)) {
            reply.redirect(Menu.ROOT + (login == null ? "/login" : "/overview"));
        } else if (login == null) {
            askForLogin(path, request, reply);
        } else if (path.equals(Menu.ROOT + "/logout")) {
            if (reads) {
                throw new ConfigurationException("log out with the button in the menu");
            }
            door.logOut(login, request, reply);
        } else if (path.startsWith(ASSETS)) {
            reply.asset(path.substring(ASSETS.length()));
        } else if (path.startsWith(API)) {
            api.serve(path.substring(API.length()), reads, login, request, reply);
        } else {
            felix.serve(path, reads, login, request, reply.response(), chain);
        }
    }

    /** A browser names the origin of the page behind every request that is no GET, and no page can forge that. */
    private static boolean isOwn(HttpServletRequest request) {
        return ("https://" + request.getHeader("Host")).equalsIgnoreCase(request.getHeader("Origin"));
    }

    private void monitor(String path, @Nullable Login login, Reply reply) throws IOException {
        if (login == null) {
            reply.response().setHeader("WWW-Authenticate", "Basic realm=\"Hotbay\", charset=\"UTF-8\"");
            reply.text(HttpServletResponse.SC_UNAUTHORIZED, "give the name and password of a user\n");
            return;
        }
        login.require(Role.VIEWER, path);
        Health.Report report = health.report();
        if (path.equals("/health")) {
            reply.json(
                    report.isServing() ? HttpServletResponse.SC_OK : HttpServletResponse.SC_SERVICE_UNAVAILABLE,
                    report);
        } else {
            reply.send(HttpServletResponse.SC_OK, Metrics.TYPE, Metrics.of(login.status(), report));
        }
    }

    private static void askForLogin(String path, HttpServletRequest request, Reply reply) throws IOException {
        discardBody(request);
        if (wantsPage(request)) {
            String label = Menu.labelOf(path);
            reply.redirect(Menu.ROOT + "/login" + (label.matches("[A-Za-z]+") ? "?next=" + label : ""));
        } else {
            reply.text(HttpServletResponse.SC_UNAUTHORIZED, "log in first");
        }
    }

    private static void refuse(HttpServletRequest request, Reply reply, int status, String message) throws IOException {
        if (reply.response().isCommitted()) {
            return;
        }
        discardBody(request);
        reply.response().reset();
        protect(reply.response());
        if (wantsPage(request)) {
            reply.page(status, "refusal", message);
        } else if (request.getHeader("X-Requested-With") != null) {
            // Felix's pages show an error's body as HTML.
            reply.send(status, "text/html", Encode.forHtml(message));
        } else {
            reply.text(status, message);
        }
    }

    /** A client that is cut off in mid-upload never reads why. */
    private static void discardBody(HttpServletRequest request) throws IOException {
        if (!reads(request)) {
            request.getInputStream().readNBytes(MOST_DISCARDED_OCTETS);
        }
    }

    private static boolean wantsPage(HttpServletRequest request) {
        return Objects.requireNonNullElse(request.getHeader("Accept"), "").startsWith("text/html");
    }
}
