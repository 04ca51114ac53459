package io.hotbay.itests;

import static io.hotbay.itests.lab.OpenSsh.HOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Dialogue;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.OpenSsh;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.TestBay;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One device, managed with OpenSSH's own clients by a user of each role. */
class RemoteManagementTest {
    private static final String PASSWORD = "a long grey pylon";
    private static final String TEXT = "Q1CTRL/LLN0.NamPlt.d";
    private static final String PROMPT = "hotbay> ";

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static OpenSsh viewer;
    private static OpenSsh operator;
    private static OpenSsh engineer;
    private static OpenSsh administrator;

    @BeforeAll
    static void nobodyGetsInUntilTheFirstAdministratorIsMadeOnTheDevice() throws Exception {
        device = TestBay.start(folder.resolve("home"), "--ssh-port", OpenSsh.PORT);
        viewer = addUser("vera", "viewer", "ecdsa");
        operator = addUser("otto", "operator", "rsa");
        engineer = addUser("enid", "engineer", "ed25519");
        assertShutOut(engineer);

        administrator = OpenSsh.withKey(folder, device.home(), "ada", "ed25519");
        try (Dialogue console = localTerminal()) {
            console.expect(PROMPT).type("user:ad\t").expect("user:add").type(" ada administrator\r");
            console.expect("New password: ").type(PASSWORD + "\r");
            console.expect("Once more: ").type(PASSWORD + "\r");
            console.expect(PROMPT).type("exit\r");
            assertThat(console.awaitStatus()).isZero();
            assertThat(console.output()).doesNotContain(PASSWORD);
        }
        device.console("user:addkey", "ada", administrator.publicKey());
    }

    @AfterAll
    static void noFileHoldsThePassword() throws Exception {
        device.close();
        assertThat(Shell.run(List.of("grep", "-rlF", PASSWORD, device.home().toString())))
                .isEqualTo(new Shell.Result(1, "", ""));
    }

    @Test
    void aPasswordOrAKeyLetsInItsOwnUserAlone() throws Exception {
        assertThat(administrator.withPassword(PASSWORD).run("whoami")).isEqualTo("ada (administrator)");
        assertShutOut(administrator.withPassword("a wrong guess"));
        assertShutOut(viewer.as("ada"));

        awaitAudit("ada ssh 127.0.0.1 login done as administrator, by password");
        awaitAudit("ada ssh 127.0.0.1 login denied wrong password");
        awaitAudit("ada ssh 127.0.0.1 login denied unknown key");
    }

    @Test
    void aViewerWatchesTheBreakerThatAnOperatorOpens() throws Exception {
        try (Dialogue watch = viewer.open(HOST, "ied:watch --json --count 1 Q1CTRL/XCBR1.Pos.stVal")) {
            watch.expect("watching");
            assertThat(operator.run("ied:operate Q1CTRL/CSWI1.Pos off")).isEqualTo("done");
            watch.expect("\"reference\":\"Q1CTRL/XCBR1.Pos.stVal\",\"value\":\"off\"");
            assertThat(watch.awaitStatus()).isZero();
        }
        awaitAudit("otto ssh 127.0.0.1 operate done Q1CTRL/CSWI1.Pos=off");
    }

    @Test
    void anEngineerEditsASettingAndTheStatusTellsHowItWent() {
        assertThat(engineer.run("config:set io.hotbay.swap.graceMs 12345 && config:list | grep graceMs"))
                .contains("12345");
        Shell.Result refused = engineer.tryRun("config:set io.hotbay.swap.graceMs soon; whoami");
        assertThat(refused.status()).isOne();
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err().lines()).singleElement().asString().contains("expected a whole number");
        assertThat(viewer.tryRun("lb | grep nothing-of-the-kind")).isEqualTo(new Shell.Result(1, "", ""));
        assertThat(administrator.tryRun("start 9999").status()).isOne();
        assertThat(administrator
                        .tryRun("((($.context bundle 0) loadClass java.lang.System) err) println cause; nothing x")
                        .err())
                .contains("Command not found", "cause");
        awaitAudit("enid ssh 127.0.0.1 setting done io.hotbay.swap.graceMs=12345");
    }

    @Test
    void anEngineerUploadsABundleEachWayAndSwapsIt() throws Exception {
        device.console("config:set", "io.hotbay.swap.probationMs", "0");
        Path jar = Jars.version(folder, "io.hotbay.goose", "7.0.0");
        assertThat(engineer.sftp("put " + jar + " a.jar").status()).isZero();
        assertThat(engineer.scp(jar, HOST + ":b.jar")).isEqualTo(new Shell.Result(0, "", ""));
        assertThat(engineer.scp("-O", jar, HOST + ":c.jar")).isEqualTo(new Shell.Result(0, "", ""));
        for (String name : List.of("a.jar", "b.jar", "c.jar")) {
            assertThat(device.home().resolve("uploads/enid").resolve(name)).hasSameBinaryContentAs(jar);
        }

        assertThat(engineer.run("hotbay:swap --dry-run /a.jar; hotbay:swap c.jar"))
                .contains("resolves", "-> 7.0.0");
        assertThat(device.protocol("goose").get("version").getAsString()).isEqualTo("7.0.0");
        awaitAudit("enid ssh 127.0.0.1 upload done /c.jar, " + Files.size(jar) + " octets");
        awaitAudit("enid ssh 127.0.0.1 swap done swap ");
    }

    @Test
    void transfersStayInTheUploadArea() throws Exception {
        Path file = Files.writeString(folder.resolve("note.txt"), "a note");
        Path copy = folder.resolve("copy");
        engineer.sftp(
                "-put " + file + " ../../deploy/x.jar",
                "-put " + file + " ../escaped",
                "-get ../../access/users.tsv " + copy,
                "-ln -s ../../access link",
                "-mkdir folder");
        engineer.scp("-O", file, HOST + ":../../deploy/x.jar");
        engineer.scp("-O", HOST + ":../../access/users.tsv", copy);
        assertThat(copy).doesNotExist();
        assertThat(Stream.of("deploy/x.jar", "uploads/escaped", "uploads/enid/link", "uploads/enid/folder"))
                .noneMatch(name -> Files.exists(device.home().resolve(name)));
        awaitAudit("enid ssh 127.0.0.1 upload denied making the folder");

        assertThat(operator.sftp("put " + file).status()).isNotZero();
        assertThat(operator.scp("-O", file, HOST + ":").status()).isNotZero();
        assertThat(device.home().resolve("uploads/otto/note.txt")).doesNotExist();
    }

    @Test
    void eachRoleIsRefusedWhatItMayNotDo() throws Exception {
        Path written = folder.resolve("written");
        Path users = device.home().resolve("access/users.tsv");
        assertDenied(viewer, "ied:operate Q1CTRL/CSWI1.Pos off", "operate Q1CTRL/CSWI1.Pos off");
        assertDenied(operator, "config:export", "monitor:on", "monitor:capture");
        assertDenied(
                engineer,
                "config:export --with-secrets",
                "config:restore a.config",
                "config:set io.hotbay.monitor.device.MonitorCommands.hotbay.role.off viewer");
        assertDenied(
                operator,
                "ied:set " + TEXT + " x",
                "config:set io.hotbay.swap.graceMs 1",
                "hotbay:swap a.jar",
                "hotbay:rollback");
        assertDenied(
                engineer,
                "user:list",
                "user:role enid administrator",
                "user:password --no-password ada",
                "audit:list",
                "config:set io.hotbay.ssh.passwords false",
                "hotbay:swap " + Jars.shipped("io.hotbay.goose"),
                "hotbay:swap ../../bundles/index.properties",
                "stop io.hotbay.goose",
                "scr:info 1",
                "cat " + users,
                "grep ada " + users,
                "lb | grep -- ada " + users,
                "whoami; new java.io.File x",
                "lb > " + written,
                "$.context bundles",
                "echo \"${.context}\"",
                "echo (lb)",
                "each [1] { lb }",
                "lb &");
        assertThat(written).doesNotExist();
        assertThat(engineer.tryRun("x = 1").err()).contains("Command not found");
        assertThat(Shell.run(administrator.command("ssh", "-W", HOST + ":" + Hotbay.MMS_PORT, HOST))
                        .err())
                .contains("open failed");
        assertThat(administrator.run("($.context bundle 0) bundleId")).isEqualTo("0");
        awaitAudit("enid ssh 127.0.0.1 command denied lb > " + written);
    }

    @Test
    void aTerminalCompletesRemembersAndInterrupts() throws Exception {
        device.console("ied:set", TEXT, "typed");
        try (Dialogue shell = viewer.open("-tt", HOST)) {
            shell.expect(PROMPT).type("ied:g\tQ1C\tLL\t\tNamP\t.d\r").expect("typed\r\n");
            device.console("ied:set", TEXT, "again");
            shell.expect(PROMPT).type("\033OA\r").expect("again\r\n");
            shell.expect(PROMPT).type("ied:watch " + TEXT + "\r").expect("watching");
            shell.type("\003").expect(PROMPT).type("help\r").expect("ied:tree").expect(PROMPT);
            assertThat(shell.output()).doesNotContain("hotbay:swap");
            assertThat(shell.type("\004").awaitStatus()).isZero();
        }
        assertThat(viewer.run("history")).contains("ied:get " + TEXT);
    }

    @Test
    void aDemotedUsersSessionEnds() throws Exception {
        OpenSsh temporary = addUser("tim", "engineer", "ed25519");
        try (Dialogue watch = temporary.open(HOST, "ied:watch " + TEXT)) {
            watch.expect("watching");
            administrator.run("user:role tim viewer");
            assertThat(watch.awaitStatus()).isNotZero();
        }
        assertThat(temporary.run("whoami")).isEqualTo("tim (viewer)");
        device.console("user:remove", "tim");
        assertShutOut(temporary);
    }

    @Test
    void aScriptPipesAPasswordIn() throws Exception {
        List<String> add = List.of(
                Hotbay.PROGRAM, "console", "--home", device.home().toString(), "user:add --password-stdin sam viewer");
        try (Dialogue script = new Dialogue(folder, add)) {
            assertThat(script.type(PASSWORD + "\n").endInput().awaitStatus()).isZero();
        }
        assertThat(viewer.as("sam").withPassword(PASSWORD).run("whoami")).isEqualTo("sam (viewer)");
    }

    @Test
    void everyCommandOfHotbayTakesJson() {
        for (JsonElement help :
                JsonParser.parseString(device.console("help", "--json")).getAsJsonArray()) {
            if (!help.getAsJsonObject().get("command").getAsString().matches("(felix|gogo|scr|cm):.*")) {
                assertThat(help.getAsJsonObject().getAsJsonArray("usages"))
                        .isNotEmpty()
                        .allSatisfy(usage -> assertThat(usage.toString()).contains("[--json]"));
            }
        }
        for (String command : List.of("ied:tree", "ied:inputs", "goose:list", "hotbay:history", "user:list")) {
            assertThat(JsonParser.parseString(device.console(command, "--json")).isJsonArray())
                    .isTrue();
        }
        JsonObject reading = JsonParser.parseString(viewer.run("ied:get --json P1PROT/PTRC1.Tr"))
                .getAsJsonObject();
        assertThat(reading.getAsJsonObject("value")
                        .getAsJsonPrimitive("general")
                        .isBoolean())
                .isTrue();
    }

    @Test
    void aManifestStaysTextAndItsDeploymentIsAudited() throws Exception {
        Path jar = Jars.withHeaders(
                folder, "io.hotbay.sv", Map.of("Bundle-Version", "8.0.0", "Bundle-Name", "hostile\033[2J\007"));
        Files.move(jar, device.home().resolve("deploy/sv.jar"));
        awaitAudit(" deploy local swap done deploy/sv.jar: io.hotbay.sv 8.0.0");

        assertThat(viewer.run("lb | grep hostile")).contains("hostile\\u001b[2J\\u0007");
    }

    @Test
    void itListensOnLoopbackAloneUnlessTold() {
        assertThatThrownBy(() -> new Socket("127.0.0.2", OpenSsh.PORT).close()).isInstanceOf(ConnectException.class);
        assertThat(administrator
                        .tryRun("config:set io.hotbay.ssh.port " + Hotbay.MMS_PORT)
                        .err())
                .contains("SSH cannot listen on 127.0.0.1:" + Hotbay.MMS_PORT);
        assertThat(viewer.run("whoami")).isEqualTo("vera (viewer)");
    }

    private static OpenSsh addUser(String name, String role, String keyType) throws IOException {
        OpenSsh client = OpenSsh.withKey(folder, device.home(), name, keyType);
        device.console("user:add", "--no-password", name, role);
        device.console("user:addkey", name, client.publicKey());
        return client;
    }

    /** Opens the local console on a pseudo-terminal. */
    private static Dialogue localTerminal() throws IOException {
        String console = "TERM=xterm '%s' console --home '%s'".formatted(Hotbay.PROGRAM, device.home());
        return new Dialogue(folder, List.of("script", "-qec", console, "/dev/null"));
    }

    private static void assertShutOut(OpenSsh client) {
        Shell.Result result = client.tryRun("whoami");
        assertThat(result.status()).isEqualTo(255);
        assertThat(result.err()).contains("Permission denied");
    }

    /** Runs the lines as one script, in which each must be denied and none may print anything. */
    private static void assertDenied(OpenSsh client, String... lines) throws Exception {
        try (Dialogue script = client.open("-T", HOST)) {
            assertThat(script.type(String.join("\n", lines)).endInput().awaitStatus())
                    .isOne();
            assertThat(script.output().lines())
                    .hasSameSizeAs(lines)
                    .allMatch(line -> line.startsWith("hotbay: denied: "));
        }
    }

    private static void awaitAudit(String text) {
        Await.until(RemoteManagementTest::audit, log -> log.contains(text));
    }

    private static String audit() {
        return JsonParser.parseString(device.console("audit:list", "--json", "--count", 100_000))
                .getAsJsonArray()
                .asList()
                .stream()
                .map(entry -> Stream.of("user", "route", "from", "kind", "outcome", "details")
                        .map(key -> entry.getAsJsonObject().get(key).getAsString())
                        .collect(Collectors.joining(" ")))
                .filter(line -> !line.matches(".* console local (log|command).*"))
                .collect(Collectors.joining("\n"));
    }
}
