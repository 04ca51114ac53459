package io.hotbay.spi.security;

import java.security.cert.CertificateException;

/** Says why a certificate is not accepted. */
public final class UntrustedException extends CertificateException {
    private static final long serialVersionUID = 1L;

    private final String kind;

    public UntrustedException(String kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** Returns the reason as one word for a counter's name, such as {@code expired}. */
    public String kind() {
        return kind;
    }
}
