package io.hotbay.web.server;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.security.Pem;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.Set;

/** The server's key and certificate, in the home's folder {@code web}, which only the owner can enter. */
final class Identity {
    /** Key stores demand one. The folder's mode is what protects them. */
    static final String STORE_PASSWORD = "hotbay";

    private static final int PEM_LINE = 64;
    private static final Path HOST_NAME = Path.of("/proc/sys/kernel/hostname");

    private final Path home;
    private final Path folder;

    Identity(Path home) {
        this.home = home;
        folder = home.resolve("web");
    }

    /** Returns the configured identity as a PKCS#12 store; without one, the self-signed, which it makes the first time. */
    byte[] load(String certificate, String key, InetAddress address) {
        if (certificate.isEmpty() && !key.isEmpty()) {
            throw new ConfigurationException(WebSettings.PID + ".key needs " + WebSettings.PID + ".certificate");
        }
        Path certificateFile = certificate.isEmpty() ? folder.resolve("certificate.pem") : home.resolve(certificate);
        Path keyFile =
                certificate.isEmpty() ? folder.resolve("key.pem") : home.resolve(key.isEmpty() ? certificate : key);
        try {
            Files.setPosixFilePermissions(
                    Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
            if (certificate.isEmpty() && !Files.exists(certificateFile)) {
                selfSign(certificateFile, keyFile, address);
            }
            ByteArrayOutputStream store = new ByteArrayOutputStream();
            Pem.identity(certificateFile, keyFile, STORE_PASSWORD.toCharArray())
                    .store(store, STORE_PASSWORD.toCharArray());
            return store.toByteArray();
        } catch (IOException | GeneralSecurityException e) {
            throw new ConfigurationException(
                    "cannot prepare the web console's certificate in " + folder + ": " + e.getMessage(), e);
        }
    }

    /** Returns where a store lies while Jetty reads it. */
    Path storeFile() {
        return folder.resolve("store.p12");
    }

    /** The JDK makes certificates only through its keytool. */
    private void selfSign(Path certificateFile, Path keyFile, InetAddress address)
            throws IOException, GeneralSecurityException {
        Path made = folder.resolve("new.p12");
        Files.deleteIfExists(made);
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:-UsePerfData",
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-alias",
                        "web",
                        "-keyalg",
                        "EC",
                        "-groupname",
                        "secp256r1",
                        "-dname",
                        "CN=Hotbay web console",
                        "-startdate",
                        "-1d",
                        "-validity",
                        "7300",
                        "-ext",
                        "san=" + String.join(",", namesOf(address)),
                        "-ext",
                        "eku=serverAuth",
                        "-storetype",
                        "PKCS12",
                        "-storepass",
                        STORE_PASSWORD,
                        "-keystore",
                        made.toString())
                .redirectErrorStream(true)
                .start();
        keytool.getOutputStream().close();
        String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (keytool.onExit().join().exitValue() != 0) {
            throw new IOException(output.strip());
        }
        KeyStore store = KeyStore.getInstance(made.toFile(), STORE_PASSWORD.toCharArray());
        // The certificate last, since it stands for both.
        writePem(
                keyFile,
                "PRIVATE KEY",
                store.getKey("web", STORE_PASSWORD.toCharArray()).getEncoded());
        writePem(certificateFile, "CERTIFICATE", store.getCertificate("web").getEncoded());
        Files.delete(made);
    }

    private static Set<String> namesOf(InetAddress address) throws IOException {
        Set<String> names = new LinkedHashSet<>();
        names.add("dns:localhost");
        names.add("ip:127.0.0.1");
        String host = Files.isReadable(HOST_NAME) ? Files.readString(HOST_NAME).strip() : "";
        if (host.matches("[A-Za-z]([A-Za-z0-9-]*[A-Za-z0-9])?(\\.[A-Za-z]([A-Za-z0-9-]*[A-Za-z0-9])?)*")) {
            names.add("dns:" + host);
        }
        if (!address.isAnyLocalAddress()) {
            names.add("ip:" + address.getHostAddress().replaceFirst("%.*", ""));
        }
        return names;
    }

    private static void writePem(Path file, String label, byte[] content) {
        String text = Base64.getMimeEncoder(PEM_LINE, new byte[] {'\n'}).encodeToString(content);
        DurableFiles.write(
                file,
                ("-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n")
                        .getBytes(StandardCharsets.US_ASCII));
    }
}
