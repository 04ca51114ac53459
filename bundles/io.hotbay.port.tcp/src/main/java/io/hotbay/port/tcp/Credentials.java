package io.hotbay.port.tcp;

import io.hotbay.spi.security.Authorities;
import io.hotbay.spi.security.Pem;
import io.hotbay.spi.security.UntrustedException;
import io.hotbay.spi.setting.ConfigurationException;
import java.security.GeneralSecurityException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** What the TLS files held at one moment: who the device is, and whom it lets in. Any thread may call it. */
final class Credentials implements X509TrustManager {
    private static final int CACHED_SESSIONS = 1024;

    final TlsSettings settings;

    private final InstantSource clock;
    private final X509Certificate own;
    private final Authorities authorities;
    private final List<X509CRL> lists;
    private final SSLContext context;

    /** Reads the files, or throws {@link ConfigurationException}. */
    Credentials(TlsSettings settings, InstantSource clock) {
        this.settings = settings;
        this.clock = clock;
        own = Pem.certificates(settings.certificate()).get(0);
        authorities = new Authorities(Pem.certificates(settings.trust()));
        lists = settings.crl() == null ? List.of() : Pem.revocationLists(settings.crl());
        lists.forEach(this::requireGenuine);
        char[] password = "memory".toCharArray();
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(Pem.identity(settings.certificate(), settings.key(), password), password);
            context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), new TrustManager[] {this}, null);
        } catch (GeneralSecurityException e) {
            throw new ConfigurationException("cannot use " + settings.key() + " for TLS: " + e.getMessage(), e);
        }
        context.getServerSessionContext().setSessionCacheSize(CACHED_SESSIONS);
        if (!settings.renewal().isZero()) {
            context.getServerSessionContext()
                    .setSessionTimeout((int) settings.renewal().toSeconds());
        }
    }

    /** A list that is not its issuer's would be passed over, and the user would believe it to be in force. */
    private void requireGenuine(X509CRL list) {
        if (authorities.certificates().stream().noneMatch(issuer -> isSignedBy(list, issuer))) {
            throw new ConfigurationException(settings.crl() + " holds a list of " + list.getIssuerX500Principal()
                    + " that no certificate in " + settings.trust() + " has signed");
        }
    }

    private static boolean isSignedBy(X509CRL list, X509Certificate issuer) {
        if (!list.getIssuerX500Principal().equals(issuer.getSubjectX500Principal())) {
            return false;
        }
        try {
            list.verify(issuer.getPublicKey());
            return true;
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    SSLEngine newEngine() {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setProtocols(settings.protocols().toArray(new String[0]));
        parameters.setCipherSuites(settings.suites().toArray(new String[0]));
        parameters.setUseCipherSuitesOrder(true);
        parameters.setNeedClientAuth(true);
        engine.setSSLParameters(parameters);
        return engine;
    }

    /** Checks a client's chain as things stand now. */
    void check(List<X509Certificate> chain) throws UntrustedException {
        Instant now = clock.instant();
        List<X509Certificate> path = authorities.check(chain, Authorities.Purpose.CLIENT, now);
        for (int at = 0; at < path.size(); at++) {
            X509Certificate each = path.get(at);
            String who = "the certificate of " + each.getSubjectX500Principal();
            List<X509CRL> issuers = lists.stream()
                    .filter(list -> list.getIssuerX500Principal().equals(each.getIssuerX500Principal()))
                    .toList();
            if (issuers.stream().anyMatch(list -> list.isRevoked(each))) {
                throw new UntrustedException("revoked", who + " is revoked");
            }
            if (settings.needsFreshCrl()
                    && at < path.size() - 1
                    && issuers.stream().allMatch(list -> isStale(list, now))) {
                throw new UntrustedException("staleCrl", who + " has no current revocation list");
            }
        }
    }

    private static boolean isStale(X509CRL list, Instant now) {
        return list.getNextUpdate() != null && list.getNextUpdate().toInstant().isBefore(now);
    }

    /** Returns what has run out. */
    List<String> warnings() {
        Instant now = clock.instant();
        List<String> warnings = new ArrayList<>();
        if (own.getNotAfter().toInstant().isBefore(now)) {
            warnings.add(
                    "the device's certificate expired at " + own.getNotAfter().toInstant());
        }
        lists.stream()
                .filter(list -> isStale(list, now))
                .forEach(list -> warnings.add("the revocation list of " + list.getIssuerX500Principal()
                        + " was due to be replaced at " + list.getNextUpdate().toInstant()));
        return warnings;
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws UntrustedException {
        check(List.of(chain));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws UntrustedException {
        throw new UntrustedException("purpose", "the device is no TLS client");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authorities.certificates().toArray(new X509Certificate[0]);
    }
}
