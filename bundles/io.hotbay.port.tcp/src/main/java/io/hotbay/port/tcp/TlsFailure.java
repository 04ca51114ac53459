package io.hotbay.port.tcp;

import io.hotbay.spi.security.UntrustedException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/**
 * Why TLS failed.
 *
 * @param kind the last word of a counter's name
 */
record TlsFailure(String kind, String reason) {
    /** The JDK has one exception for most causes, so only its words tell them apart. */
    static TlsFailure of(Throwable failure) {
        for (Throwable cause : causes(failure).toList()) {
            if (cause instanceof UntrustedException untrusted) {
                return new TlsFailure(untrusted.kind(), String.valueOf(untrusted.getMessage()));
            }
            if (cause instanceof NotSslRecordException) {
                // Its message quotes the input, which may hold a password.
                return new TlsFailure("notTls", "the client does not speak TLS");
            }
            if (cause instanceof SslHandshakeTimeoutException) {
                return new TlsFailure("timeout", "the client did not finish the handshake in time");
            }
        }
        return causes(failure)
                .filter(SSLException.class::isInstance)
                .findFirst()
                .map(cause -> ofMessage(String.valueOf(cause.getMessage())))
                .orElseGet(() -> new TlsFailure("abandoned", "the client left during the handshake"));
    }

    private static TlsFailure ofMessage(String message) {
        if (message.matches("(?is).*empty (client )?certificate.*")) {
            return new TlsFailure("noCertificate", "the client has shown no certificate");
        }
        if (message.contains("Received fatal alert")) {
            return new TlsFailure("byClient", "the client refuses the device: " + message);
        }
        if (message.matches("(?is).*(protocol.* not (enabled|supported|accepted)|not accepted by server).*")) {
            return new TlsFailure("version", message);
        }
        return message.contains("cipher suites in common")
                ? new TlsFailure("suite", "the client offers no cipher suite that the device and its key allow")
                : new TlsFailure("protocol", message);
    }

    static boolean isOfTls(Throwable failure) {
        return causes(failure).anyMatch(SSLException.class::isInstance);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(16);
    }
}
