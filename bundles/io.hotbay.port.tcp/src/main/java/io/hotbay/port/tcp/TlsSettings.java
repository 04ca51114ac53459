package io.hotbay.port.tcp;

import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The settings of the PID {@code io.hotbay.tls}, which all TLS ports of the protocols share. */
record TlsSettings(
        Path certificate,
        Path key,
        Path trust,
        @Nullable Path crl,
        boolean needsFreshCrl,
        List<String> protocols,
        List<String> suites,
        Duration renewal,
        Duration handshake) {
    static final String PID = "io.hotbay.tls";

    /** Forward secrecy and authenticated encryption. */
    private static final List<String> SOUND_SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_DHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_DHE_RSA_WITH_AES_256_GCM_SHA384");

    private static final Setting<String> CERTIFICATE = Setting.text(
            "certificate",
            "tls/certificate.pem",
            "The device's certificate and then its issuers', relative to the home");
    private static final Setting<String> KEY = Setting.text("key", "tls/key.pem", "The file of its private key");
    private static final Setting<String> TRUST =
            Setting.text("trust", "tls/trust.pem", "The certificates of the clients' issuers, or of single clients");
    private static final Setting<String> CRL = Setting.text("crl", "", "The revocation lists; empty for none");
    private static final Setting<String> STALE_CRL = Setting.choice(
            "staleCrl",
            "accept",
            List.of("accept", "refuse"),
            "What befalls a client whose issuer has no current list");
    private static final Setting<String> MIN_VERSION =
            Setting.choice("minVersion", "1.2", List.of("1.2", "1.3"), "The oldest version of TLS to agree to");
    private static final Setting<List<String>> SUITES = new Setting<>(
            "suites", "", "The cipher suites, best first; empty for those with forward secrecy", TlsSettings::suitesOf);
    private static final Setting<Integer> RENEW = Setting.integer(
            "renewSeconds",
            43_200,
            0,
            86_400,
            "How often a connection gets new keys and its certificate checked; 0 for never");
    private static final Setting<Integer> HANDSHAKE =
            Setting.integer("handshakeSeconds", 10, 1, 600, "How long a handshake or a renewal may take");

    static final List<Setting<?>> DECLARED =
            List.of(CERTIFICATE, KEY, TRUST, CRL, STALE_CRL, MIN_VERSION, SUITES, RENEW, HANDSHAKE);

    static TlsSettings of(Settings settings, Path home) {
        return new TlsSettings(
                home.resolve(settings.get(CERTIFICATE)),
                home.resolve(settings.get(KEY)),
                home.resolve(settings.get(TRUST)),
                settings.get(CRL).isEmpty() ? null : home.resolve(settings.get(CRL)),
                settings.get(STALE_CRL).equals("refuse"),
                settings.get(MIN_VERSION).equals("1.3") ? List.of("TLSv1.3") : List.of("TLSv1.3", "TLSv1.2"),
                settings.get(SUITES),
                Duration.ofSeconds(settings.get(RENEW)),
                Duration.ofSeconds(settings.get(HANDSHAKE)));
    }

    Stream<Path> files() {
        return Stream.concat(Stream.of(certificate, key, trust), Stream.ofNullable(crl));
    }

    private static List<String> suitesOf(String text) {
        if (text.isEmpty()) {
            return SOUND_SUITES;
        }
        try {
            List<String> known = Stream.of(
                            SSLContext.getDefault().getDefaultSSLParameters().getCipherSuites())
                    .filter(suite -> suite.matches(".*_(AES|CHACHA20)_.*"))
                    .toList();
            List<String> suites = List.of(text.split("[\\s,]+", -1));
            for (String suite : suites) {
                if (!known.contains(suite)) {
                    throw new IllegalArgumentException("this JDK offers no suite '" + suite + "' that encrypts"
                            + Names.suggestion(suite, known.stream()));
                }
            }
            return suites;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalArgumentException("this JDK has no TLS", e);
        }
    }
}
