package io.hotbay.itests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Requests to the web console from a client that trusts one certificate, and checks the server's name against it. */
public record WebClient(HttpClient http, String origin, Map<String, String> headers) {
    static final String CONSOLE = "/system/console/";

    public static WebClient trusting(Path certificate, String origin) throws IOException, GeneralSecurityException {
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        try (InputStream pem = Files.newInputStream(certificate)) {
            trusted.setCertificateEntry(
                    "device", CertificateFactory.getInstance("X.509").generateCertificate(pem));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return new WebClient(HttpClient.newBuilder().sslContext(tls).build(), origin, Map.of("Origin", origin));
    }

    /** Returns a client that sends this header, or none of that name if the value is null. */
    WebClient with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.compute(header, (name, old) -> value);
        return new WebClient(http, origin, more);
    }

    WebClient withBasic(String user, String password) {
        return with(
                "Authorization",
                "Basic "
                        + Base64.getEncoder().encodeToString((user + ':' + password).getBytes(StandardCharsets.UTF_8)));
    }

    public HttpResponse<String> tryLogIn(String user, String password) {
        return form(
                CONSOLE + "login", "user=" + user + "&password=" + URLEncoder.encode(password, StandardCharsets.UTF_8));
    }

    public WebClient logIn(String user, String password) {
        HttpResponse<String> answer = tryLogIn(user, password);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(303);
        String cookie = answer.headers().firstValue("Set-Cookie").orElseThrow();
        assertThat(cookie).contains("; Secure", "; HttpOnly", "; SameSite=Strict");
        return with("Cookie", cookie.substring(0, cookie.indexOf(';')));
    }

    public HttpResponse<String> get(String path) {
        return send(request(path));
    }

    HttpResponse<String> post(String path, byte[] body) {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    HttpResponse<String> post(String path, String body) {
        return post(path, body.getBytes(StandardCharsets.UTF_8));
    }

    HttpResponse<String> form(String path, String fields) {
        return with("Content-Type", "application/x-www-form-urlencoded").post(path, fields);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + path));
        headers.forEach(request::header);
        return request;
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
