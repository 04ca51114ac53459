package io.hotbay.testing;

import io.hotbay.spi.security.Pem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A certificate authority in a folder of its own. OpenSSL makes every file, as it would for a user. */
public final class Authority {
    public static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

    private static final String CONFIGURATION = """
            [ca]
            default_ca = own
            [own]
            database = index
            new_certs_dir = .
            rand_serial = yes
            certificate = ca.pem
            private_key = ca.key
            default_md = sha256
            default_days = 30
            default_crl_days = 7
            unique_subject = no
            policy = any
            [any]
            commonName = supplied
            [client]
            extendedKeyUsage = clientAuth
            [server]
            extendedKeyUsage = serverAuth
            [code]
            extendedKeyUsage = codeSigning
            """;

    /** A certificate with its key. */
    public record Holder(Path certificate, Path key) {}

    private final Path folder;

    public Authority(Path parent, String name) {
        folder = parent.resolve(name);
        try {
            Files.createDirectories(folder);
            Files.writeString(folder.resolve("ca.cnf"), CONFIGURATION);
            Files.writeString(folder.resolve("index"), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        openssl("req -x509 -nodes -days 60 -newkey " + EC + " -keyout ca.key -out ca.pem -subj /CN=" + name);
    }

    public Path certificate() {
        return folder.resolve("ca.pem");
    }

    /** Issues a certificate for {@code client}, {@code server} or {@code code}. */
    public Holder issue(String name, String purpose) {
        return issue(name, purpose, EC, "");
    }

    /** Issues one with a kind of key as {@code -newkey} takes it, and with more options of {@code openssl ca}. */
    public Holder issue(String name, String purpose, String key, String options) {
        openssl("req -nodes -newkey %s -keyout %2$s.key -out %2$s.csr -subj /CN=%2$s".formatted(key, name));
        openssl("ca -batch -notext -config ca.cnf -extensions %s -in %2$s.csr -out %2$s.pem %3$s"
                .formatted(purpose, name, options));
        return new Holder(folder.resolve(name + ".pem"), folder.resolve(name + ".key"));
    }

    /** Revokes some certificates, and returns the file of the new list. */
    public Path revoke(Holder... holders) {
        for (Holder each : holders) {
            openssl("ca -config ca.cnf -revoke " + each.certificate().getFileName());
        }
        openssl("ca -config ca.cnf -gencrl -out crl.pem");
        return folder.resolve("crl.pem");
    }

    /** Returns a PKCS #12 file of a holder, whose alias and password are {@code signer}. */
    public Path keyStore(Holder holder) {
        String file = holder.key().getFileName() + ".p12";
        openssl("pkcs12 -export -name signer -passout pass:signer -certfile ca.pem -in %s -inkey %s -out %s"
                .formatted(holder.certificate().getFileName(), holder.key().getFileName(), file));
        return folder.resolve(file);
    }

    /** Returns the TLS of a client that trusts this authority. */
    public SSLContext client(Holder holder) throws GeneralSecurityException, IOException {
        char[] password = "memory".toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(Pem.identity(holder.certificate(), holder.key(), password), password);
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry("ca", Pem.certificates(certificate()).get(0));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** Gives a home the files that TLS looks for by default. */
    public void equip(Path home, Holder device) throws IOException {
        Path tls = Files.createDirectories(home.resolve("tls"));
        Files.write(tls.resolve("certificate.pem"), Files.readAllBytes(device.certificate()));
        Files.write(tls.resolve("key.pem"), Files.readAllBytes(device.key()));
        Files.write(tls.resolve("trust.pem"), Files.readAllBytes(certificate()));
    }

    private void openssl(String arguments) {
        List<String> command = new ArrayList<>(List.of(("openssl " + arguments.strip()).split(" ", -1)));
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command + ": " + output);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(command + " did not run", e);
        }
    }
}
