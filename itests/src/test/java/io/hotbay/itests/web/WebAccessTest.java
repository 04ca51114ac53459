package io.hotbay.itests.web;

import static io.hotbay.itests.web.WebClient.CONSOLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.TestBay;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Who gets what from the web server, on Equinox. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WebAccessTest {
    private static final String GRACE = "io.hotbay.swap.graceMs";
    private static final String SET_GRACE = CONSOLE + "api/configure?name=" + GRACE;
    private static final Map<String, WebClient> USERS = new HashMap<>();

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static WebClient stranger;

    @BeforeAll
    static void start() throws Exception {
        device = TestBay.start(
                folder.resolve("home"),
                "--framework",
                "equinox",
                "--web-port",
                WebDevice.PORT,
                "--set",
                "io.hotbay.swap.probationMs=0");
        stranger = WebClient.trusting(device.home().resolve("web/certificate.pem"), WebDevice.ORIGIN);
    }

    @AfterAll
    static void stop() throws Exception {
        device.close();
    }

    private static WebClient as(String role) {
        if (USERS.isEmpty()) {
            WebDevice.ROLES.stream().sorted().forEach(each -> WebDevice.addUser(device, each, each));
        }
        return USERS.computeIfAbsent(role, user -> stranger.logIn(user, WebDevice.passwordOf(user)));
    }

    private static String audit() {
        return as("administrator").get(CONSOLE + "api/audit").body();
    }

    @Test
    @Order(1)
    void withoutAnAdministratorItListensForHttpsAloneAndRefusesEveryone() {
        assertThat(Shell.output("ss", "-Hltnp").lines().filter(line -> line.contains("pid=" + device.pid() + ',')))
                .extracting(line -> line.replaceFirst(".*127\\.0\\.0\\.1]?:(\\d+) .*", "$1"))
                .containsExactlyInAnyOrder("10102", "10103", "" + WebDevice.PORT);
        assertThat(stranger.tryLogIn("admin", "admin").statusCode()).isEqualTo(403);
        assertThat(List.of("bundles", "bundles.json", "res/ui/bundles.js", "api/overview", "hotbay/../bundles"))
                .allMatch(page ->
                        stranger.withBasic("admin", "admin").get(CONSOLE + page).statusCode() == 401);
        assertThat(stranger.get("/metrics").statusCode()).isEqualTo(401);
        assertThat(stranger.get("/health").statusCode()).isEqualTo(401);
    }

    /** Expects the roles below {@code least} to be refused, and that role to be served. */
    private static void takes(String least, Function<WebClient, HttpResponse<String>> request) {
        assertThat(request.apply(stranger).statusCode()).isEqualTo(401);
        for (String role : WebDevice.ROLES.subList(0, WebDevice.ROLES.indexOf(least) + 1)) {
            HttpResponse<String> answer = request.apply(as(role));
            assertThat(answer.statusCode())
                    .as("%s: %s: %s", role, answer.uri(), answer.body())
                    .isEqualTo(role.equals(least) ? 200 : 403);
        }
    }

    @Test
    void eachRoleReadsWhatItMay() {
        Map.of(
                        "viewer",
                                List.of(
                                        "overview",
                                        "model",
                                        "bundles",
                                        "bundles/1.json",
                                        "api/settings",
                                        "api/swaps",
                                        "api/events"),
                        "engineer", List.of("logs", "logs.json", "api/export"),
                        "administrator",
                                List.of(
                                        "audit",
                                        "api/audit",
                                        "components",
                                        "components.json",
                                        "services",
                                        "configMgr",
                                        "configMgr/io.hotbay.swap.json",
                                        "res/../configMgr",
                                        "%63onfigMgr",
                                        "configMgr;bundles"))
                .forEach((role, pages) -> pages.forEach(page -> takes(role, user -> user.get(CONSOLE + page))));
        assertThat(as("engineer").get(CONSOLE + "vmstat").statusCode()).isEqualTo(403);
        assertThat(as("administrator").get(CONSOLE + "vmstat").body()).contains("does not offer");
    }

    @Test
    void eachRoleChangesWhatItMay() throws IOException {
        byte[] jar = Files.readAllBytes(Jars.version(folder, "io.hotbay.goose", "7.0.0"));
        String export = as("engineer").get(CONSOLE + "api/export").body();

        takes("engineer", user -> user.post(SET_GRACE, "11111"));
        assertThat(device.console("config:list")).containsPattern(GRACE + " +11111");
        takes("engineer", user -> user.post(CONSOLE + "api/dry-run?name=goose.jar", jar));
        takes("engineer", user -> user.post(CONSOLE + "api/swap?name=goose.jar", jar));
        takes("engineer", user -> user.post(CONSOLE + "api/rollback?bundle=io.hotbay.goose", ""));
        takes("administrator", user -> user.post(CONSOLE + "api/configure?name=io.hotbay.web.idleMinutes", "45"));
        takes("administrator", user -> user.post(CONSOLE + "api/restore", export));
        takes(
                "administrator",
                user -> user.form(CONSOLE + "bundles/" + device.bundles().get("io.hotbay.sv"), "action=start"));

        assertThat(device.console("config:list")).doesNotContain("11111");
        assertThat(audit())
                .containsPattern(
                        "\"engineer\",\"route\":\"web\",\"from\":\"127.0.0.1\",\"kind\":\"SWAP\",\"outcome\":\"DONE\"")
                .containsPattern("\"operator\"[^}]*DENIED[^}]*graceMs")
                .containsPattern("\"administrator\"[^}]*POST /system/console/bundles/\\d+ action");
    }

    @Test
    void aChangeFromAnotherOriginOrByGetIsRefusedEvenToAnAdministrator() {
        String apply = "apply=true&propertylist=graceMs&graceMs=22222";
        for (String origin : new String[] {null, "null", "https://127.0.0.1:1", "http://127.0.0.1:" + WebDevice.PORT}) {
            WebClient elsewhere = as("administrator").with("Origin", origin);
            assertThat(elsewhere.post(SET_GRACE, "22222").statusCode()).isEqualTo(403);
            assertThat(elsewhere
                            .form(CONSOLE + "configMgr/io.hotbay.swap", apply)
                            .statusCode())
                    .isEqualTo(403);
            assertThat(elsewhere
                            .tryLogIn("viewer", WebDevice.passwordOf("viewer"))
                            .statusCode())
                    .isEqualTo(403);
        }
        assertThat(as("administrator")
                        .get(CONSOLE + "configMgr/io.hotbay.swap?post=true&" + apply)
                        .statusCode())
                .isEqualTo(403);

        assertThat(device.console("config:list")).doesNotContain("22222");
        assertThat(audit()).contains("from another origin");
    }

    @Test
    void felixsConfigurationPageRefusesABadValueAndAPlainPort() {
        WebClient administrator = as("administrator");

        assertThat(administrator
                        .form(CONSOLE + "configMgr/io.hotbay.swap", "apply=true&propertylist=graceMs&graceMs=-1")
                        .body())
                .contains("expected a whole number");
        assertThat(administrator
                        .form(CONSOLE + "configMgr/org.apache.felix.http", "apply=true&propertylist=a&a=b")
                        .body())
                .contains("configures Felix's services itself");
    }

    @Test
    void felixsBundlePageTakesAnUploadFromAnAdministratorAlone() throws IOException {
        Path jar = Jars.withHeaders(
                folder, "io.hotbay.sv", Map.of("Bundle-SymbolicName", "example.uploaded", "Service-Component", ""));
        String part = "--part\r\nContent-Disposition: form-data; name=";
        byte[] form = (part + "action\r\n\r\ninstall\r\n" + part + "bundlefile; filename=a.jar\r\n\r\n"
                        + Files.readString(jar, StandardCharsets.ISO_8859_1) + "\r\n--part--\r\n")
                .getBytes(StandardCharsets.ISO_8859_1);

        takes(
                "administrator",
                user -> user.with("Content-Type", "multipart/form-data; boundary=part")
                        .post(CONSOLE + "install", form));

        device.console(
                "uninstall",
                Await.until(device::bundles, all -> all.containsKey("example.uploaded"))
                        .get("example.uploaded"));
        assertThat(audit()).containsPattern("UPLOAD[^}]*a\\.jar");
    }

    @Test
    void aLoginEndsWithLoggingOutOrWithItsUser() {
        as("administrator");
        WebClient viewer = stranger.logIn("viewer", WebDevice.passwordOf("viewer"));
        viewer.form(CONSOLE + "logout", "");
        assertThat(viewer.get(CONSOLE + "api/events").statusCode()).isEqualTo(401);

        WebDevice.addUser(device, "leaver", "viewer");
        WebClient leaver = stranger.logIn("leaver", WebDevice.passwordOf("leaver"));
        device.console("user:remove", "leaver");
        assertThat(leaver.get(CONSOLE + "api/events").statusCode()).isEqualTo(401);
    }

    @Test
    void aScraperSeesAProtocolStopAndMayDoNothingElse() {
        as("administrator");
        WebClient scraper = stranger.withBasic("viewer", WebDevice.passwordOf("viewer"));
        long goose = device.bundles().get("io.hotbay.goose");
        Await.until(
                () -> scraper.get("/health"),
                answer -> answer.statusCode() == 200 && answer.body().contains("2 subscribed and live"));
        assertThat(scraper.get("/metrics").body())
                .contains(
                        "hotbay_protocol_up{protocol=\"goose\"} 1\n", "hotbay_ied_live_subscriptions{ied=\"Q1\"} 1\n");

        device.console("stop", goose);

        assertThat(Await.until(() -> scraper.get("/health"), answer -> answer.statusCode() == 503)
                        .body())
                .contains("goose: held");
        assertThat(scraper.get("/metrics").body()).contains("hotbay_protocol_up{protocol=\"goose\"} 0\n");
        device.console("start", goose);
        assertThat(scraper.get(CONSOLE + "api/events").statusCode()).isEqualTo(401);
        assertThat(stranger.withBasic("viewer", "not the password")
                        .get("/metrics")
                        .statusCode())
                .isEqualTo(403);
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void aPortInUseIsRefusedAndAConfiguredCertificateIsServed() throws Exception {
        WebClient administrator = as("administrator");
        try (ServerSocket taken = new ServerSocket(0)) {
            assertThat(administrator
                            .post(CONSOLE + "api/configure?name=io.hotbay.web.port", "" + taken.getLocalPort())
                            .body())
                    .contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
        Path pem = folder.resolve("own.pem");
        Path key = folder.resolve("own.key");
        Shell.output(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-nodes",
                "-subj",
                "/CN=own",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-out",
                pem.toString(),
                "-keyout",
                key.toString());
        Path both = Files.writeString(folder.resolve("both.pem"), Files.readString(pem) + Files.readString(key));

        assertThat(administrator
                        .post(CONSOLE + "api/configure?name=io.hotbay.web.certificate", both.toString())
                        .statusCode())
                .isEqualTo(200);

        WebClient trustsOwn = WebClient.trusting(pem, WebDevice.ORIGIN)
                .with("Cookie", administrator.headers().get("Cookie"));
        Await.until(() -> statusOrNone(trustsOwn, CONSOLE + "bundles"), status -> status == 200);
    }

    private static int statusOrNone(WebClient client, String path) {
        try {
            return client.get(path).statusCode();
        } catch (AssertionError notYet) {
            return 0;
        }
    }
}
