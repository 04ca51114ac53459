package io.hotbay.web.gate;

import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.web.felix.Menu;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Logging in and out: a browser by a form and a cookie, a scraper by Basic authentication. Any thread may call it. */
final class Door {
    static final String ROUTE = "web";

    private static final String BASIC = "Basic ";

    private final Access access;
    private final Sessions browsers;
    private final Sessions scrapers;
    private final String salt;

    Door(Access access, Sessions browsers, Sessions scrapers) {
        this.access = access;
        this.browsers = browsers;
        this.scrapers = scrapers;
        salt = scrapers.newKey();
    }

    /** Shows the form, or takes it. */
    void logIn(HttpServletRequest request, Reply reply) throws IOException {
        if (!request.getMethod().equals("POST")) {
            reply.page(HttpServletResponse.SC_OK, "login", "");
            return;
        }
        request.setCharacterEncoding("UTF-8");
        try {
            Login login = withPassword(request, parameter(request, "user"), parameter(request, "password"));
            String key = browsers.newKey();
            browsers.add(key, login);
            setCookie(request, reply, key, "");
            String next = parameter(request, "next");
            reply.redirect(Menu.ROOT + '/' + (next.matches("[A-Za-z]+") ? next : "overview"));
        } catch (DeniedException e) {
            reply.page(HttpServletResponse.SC_FORBIDDEN, "login", String.valueOf(e.getMessage()));
        }
    }

    void logOut(Login login, HttpServletRequest request, Reply reply) {
        login.close();
        setCookie(request, reply, "", "; Max-Age=0");
        reply.redirect(Menu.ROOT + "/login");
    }

    @Nullable
    Login browser(HttpServletRequest request, boolean use) {
        return Arrays.stream(Objects.requireNonNullElse(request.getCookies(), new Cookie[0]))
                .filter(cookie -> cookie.getName().equals(cookieName(request)))
                .findFirst()
                .map(cookie -> browsers.find(cookie.getValue(), use))
                .orElse(null);
    }

    /**
     * Returns the login for a request's Basic credentials, or null if it has none. The login is kept, since checking a
     * password is slow on purpose, and each check is a line of the audit log.
     *
     * @throws DeniedException if they are wrong
     */
    @Nullable
    Login scraper(HttpServletRequest request) throws IOException {
        String header = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
        if (!header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            return null;
        }
        String key = digestOf(salt + request.getRemoteAddr() + header);
        Login login = scrapers.find(key, true);
        if (login == null) {
            String credentials = decode(header.substring(BASIC.length()).strip());
            int colon = credentials.indexOf(':');
            if (colon < 0) {
                return null;
            }
            login = withPassword(request, credentials.substring(0, colon), credentials.substring(colon + 1));
            scrapers.add(key, login);
        }
        return login;
    }

    void endIdle() {
        browsers.endIdle();
        scrapers.endIdle();
    }

    void close() {
        browsers.endAll();
        scrapers.endAll();
    }

    private Login withPassword(HttpServletRequest request, String name, String password) throws IOException {
        return access.withPassword(name, password, ROUTE, InetAddress.getByName(request.getRemoteAddr()));
    }

    private static String parameter(HttpServletRequest request, String name) {
        return Objects.requireNonNullElse(request.getParameter(name), "");
    }

    /** Cookies know no ports, so devices behind tunnels on one host would log each other's users out. */
    private static String cookieName(HttpServletRequest request) {
        return "__Host-hotbay-" + request.getServerPort();
    }

    private static void setCookie(HttpServletRequest request, Reply reply, String value, String more) {
        reply.response()
                .addHeader(
                        "Set-Cookie",
                        cookieName(request) + '=' + value + "; Path=/; Secure; HttpOnly; SameSite=Strict" + more);
    }

    private static String decode(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static String digestOf(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has it", e);
        }
    }
}
