package io.hotbay.spi.security;

import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CertificateParsingException;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.PKIXCertPathBuilderResult;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.security.interfaces.DSAKey;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.stream.Collectors;

/** Certificates that are trusted, as issuers or for themselves. It never asks the network. Immutable. */
public record Authorities(List<X509Certificate> certificates) {
    /** What a certificate is presented for. */
    public enum Purpose {
        CLIENT("1.3.6.1.5.5.7.3.2", "client authentication"),
        CODE("1.3.6.1.5.5.7.3.3", "code signing");

        private final String usage;
        private final String words;

        Purpose(String usage, String words) {
            this.usage = usage;
            this.words = words;
        }
    }

    private static final String ANY_USAGE = "2.5.29.37.0";
    private static final int LEAST_RSA_BITS = 2048;
    private static final int LEAST_EC_BITS = 256;

    public Authorities {
        certificates = List.copyOf(certificates);
    }

    /**
     * Checks a chain that begins with the holder's certificate (RFC 5280 §6), revocation aside.
     *
     * @return the path from the holder's certificate to the trusted one
     */
    public List<X509Certificate> check(List<X509Certificate> chain, Purpose purpose, Instant at)
            throws UntrustedException {
        X509Certificate holder = chain.get(0);
        checkDates(holder, at);
        List<X509Certificate> path = certificates.contains(holder) ? List.of(holder) : pathOf(chain, at);
        for (X509Certificate each : path) {
            // Nothing rests on the signature of a trusted certificate.
            if (isShort(each.getPublicKey())
                    || (!certificates.contains(each) && each.getSigAlgName().matches("(?i)(MD\\d|SHA1)with.*"))) {
                throw refusal("weak", each, "has too short a key or is signed with SHA-1");
            }
        }
        if (!serves(holder, purpose)) {
            throw refusal("purpose", holder, "is not for " + purpose.words);
        }
        return path;
    }

    private static void checkDates(X509Certificate certificate, Instant at) throws UntrustedException {
        Instant from = certificate.getNotBefore().toInstant();
        Instant until = certificate.getNotAfter().toInstant();
        if (at.isAfter(until)) {
            throw refusal("expired", certificate, "expired at " + until);
        }
        if (at.isBefore(from)) {
            throw refusal("notYetValid", certificate, "is valid from " + from + " only");
        }
    }

    private List<X509Certificate> pathOf(List<X509Certificate> chain, Instant at) throws UntrustedException {
        X509CertSelector holder = new X509CertSelector();
        holder.setCertificate(chain.get(0));
        try {
            PKIXBuilderParameters parameters = new PKIXBuilderParameters(
                    certificates.stream()
                            .map(each -> new TrustAnchor(each, null))
                            .collect(Collectors.toSet()),
                    holder);
            parameters.setRevocationEnabled(false);
            parameters.setDate(Date.from(at));
            parameters.addCertStore(CertStore.getInstance("Collection", new CollectionCertStoreParameters(chain)));
            PKIXCertPathBuilderResult built = (PKIXCertPathBuilderResult)
                    CertPathBuilder.getInstance("PKIX").build(parameters);
            List<X509Certificate> path = new ArrayList<>();
            built.getCertPath().getCertificates().forEach(each -> path.add((X509Certificate) each));
            path.add(built.getTrustAnchor().getTrustedCert());
            return path;
        } catch (GeneralSecurityException e) {
            for (X509Certificate each : chain) {
                checkDates(each, at);
            }
            throw refusal(
                    "untrusted",
                    chain.get(0),
                    "does not lead to a trusted one; its issuer is "
                            + chain.get(0).getIssuerX500Principal());
        }
    }

    private static boolean isShort(PublicKey key) {
        return key instanceof DSAKey
                || (key instanceof RSAKey rsa && rsa.getModulus().bitLength() < LEAST_RSA_BITS)
                || (key instanceof ECKey ec && ec.getParams().getOrder().bitLength() < LEAST_EC_BITS);
    }

    /** A client's certificate need not name its purpose. One that signs code must, unless it is itself trusted. */
    private boolean serves(X509Certificate holder, Purpose purpose) {
        try {
            boolean[] keyUsage = holder.getKeyUsage();
            List<String> usages = holder.getExtendedKeyUsage();
            if (keyUsage != null && !keyUsage[0]) {
                return false;
            }
            return usages == null
                    ? purpose == Purpose.CLIENT || certificates.contains(holder)
                    : usages.contains(purpose.usage) || (purpose == Purpose.CLIENT && usages.contains(ANY_USAGE));
        } catch (CertificateParsingException e) {
            return false;
        }
    }

    private static UntrustedException refusal(String kind, X509Certificate certificate, String problem) {
        return new UntrustedException(
                kind, "the certificate of " + certificate.getSubjectX500Principal() + ' ' + problem);
    }
}
