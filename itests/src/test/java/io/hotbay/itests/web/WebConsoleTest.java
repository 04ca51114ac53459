package io.hotbay.itests.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** An administrator in Chromium, on Felix. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WebConsoleTest {
    private static final String MARKUP = "</script><b class=markup>bold</b><img class=markup src=x>";
    private static final String MARKUP_IN_XML = MARKUP.replace("<", "&lt;");
    private static final String ADMINISTRATOR = "administrator";

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        String buses = Files.readString(Path.of("src/test/resources/io/hotbay/itests/two-buses.scd"));
        Path scl = Files.writeString(
                folder.resolve("marked.scd"),
                buses.replace("lnType=\"TCTR\"/>", "lnType=\"TCTR\" desc=\"" + MARKUP_IN_XML + "\"/>"));
        device = Hotbay.start(
                folder.resolve("home"),
                "run",
                scl,
                "--simulate",
                "--mms-port",
                Hotbay.MMS_PORT,
                "--iec104-port",
                12404,
                "--web-port",
                WebDevice.PORT,
                "--set",
                "io.hotbay.swap.probationMs=100");
        WebDevice.addUser(device, ADMINISTRATOR, ADMINISTRATOR);
        browser = new Browser(folder.resolve("profile"));
        browser.logIn(ADMINISTRATOR, WebDevice.passwordOf(ADMINISTRATOR));
    }

    @AfterAll
    static void stop() throws Exception {
        try (Hotbay running = device) {
            browser.close();
        }
    }

    @BeforeEach
    void forgetErrors() {
        browser.errors();
    }

    @Test
    void everyPageFillsItselfFromTheDeviceAloneWithoutAnError() {
        Map.of(
                        "overview", "Redundancy",
                        "streams", "MULD/LLN0$GO$Status",
                        "telecontrol", "M_SP_NA_1",
                        "audit", "127.0.0.1",
                        "bundles", "io.hotbay.goose",
                        "components", "io.hotbay.web.gate.Gate",
                        "services", "io.hotbay.api.LogicalNode",
                        "logs", "Starting with")
                .forEach((page, text) -> {
                    browser.open(page);
                    browser.awaitText("#content", text);
                    assertThat(browser.errors()).as(page).isEmpty();
                });
    }

    @Test
    void aValueIsFoundAndChangesBeforeOnesEyes() {
        String row = "[data-reference='MULD/LLN0.Loc']";
        browser.open("model");
        browser.find("[type=search]").sendKeys("muld loc");
        browser.awaitText(row, "false");

        device.console("ied:set", "MULD/LLN0.Loc.stVal", "true");

        assertThat(browser.awaitText(row, "true")).containsPattern("good\\s+20\\d\\d-\\d\\d-\\d\\d \\d\\d:");
        browser.open("events");
        assertThat(browser.awaitText("#page tbody", "MULD/LLN0.Loc.stVal"))
                .containsPattern("Loc.stVal\\s+true\\s+good");
    }

    @Test
    void aMeasurementAndItsSamplesArePlotted() {
        device.console("ied:set", "MULD/TCTR1.AmpSv", "4321");

        browser.open("model?search=ampsv");
        browser.press("Plot");
        browser.awaitText(".u-legend", "MULD/TCTR1.AmpSv");
        browser.open("streams");
        browser.press("Show");

        browser.awaitText(".u-legend", "TCTR1.AmpSv");
        browser.awaitText("#page .bar", "400 samples");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aSettingIsCheckedAndThenChangedOnEitherPage() {
        String grace = "io.hotbay.swap.graceMs";
        browser.open("settings");
        WebElement field = browser.find("[name='" + grace + "']");

        field.sendKeys("x" + Keys.ENTER);
        browser.awaitText("#page .bad", "expected a whole number");
        field.clear();
        field.sendKeys("12345" + Keys.ENTER);
        browser.awaitText("#page .good", "Saved");
        assertThat(device.console("config:list")).containsPattern(grace + " +12345");

        browser.open("configMgr/io.hotbay.swap");
        field = browser.find("#editorForm [name=graceMs]");
        assertThat(field.getDomProperty("value")).isEqualTo("12345");
        field.clear();
        field.sendKeys("23456");
        WebElement unset = browser.find("#editorForm [name=startMs]");
        unset.clear();
        unset.sendKeys("45678");
        browser.press("Save");
        Await.until(() -> device.console("config:list"), list -> list.matches("(?s).*" + grace + " +23456.*"));
        assertThat(device.console("config:list")).containsPattern("startMs +45678");
        browser.open("audit");
        assertThat(browser.awaitText("#page tbody", "23456"))
                .containsPattern("administrator\\s+web\\s+127.0.0.1\\s+setting\\s+done\\s+.*graceMs=23456");
    }

    @Test
    void aBundleIsTriedSwappedAndRolledBack() throws IOException {
        String shipped = device.protocol("goose").get("version").getAsString();
        browser.open("swap");
        browser.find("#jar")
                .sendKeys(Jars.version(folder, "io.hotbay.goose", "7.0.0").toString());

        browser.press("Dry run");
        browser.awaitText("#page .outcome.good", "would replace " + shipped);
        assertThat(device.protocol("goose").get("version").getAsString()).isEqualTo(shipped);

        browser.press("Swap");
        browser.awaitText("#page .outcome.good", shipped + " -> 7.0.0");
        assertThat(device.protocol("goose").get("version").getAsString()).isEqualTo("7.0.0");

        browser.press("Roll back");
        browser.confirm();
        browser.awaitText("#page tbody", "rollback");
        assertThat(device.protocol("goose").get("version").getAsString()).isEqualTo(shipped);
    }

    @Test
    void markupInAFileAManifestOrACommandIsShownAsText() throws IOException {
        Path jar = Jars.withHeaders(
                folder,
                "io.hotbay.mms",
                Map.of(
                        "Bundle-SymbolicName", "example.marked",
                        "Bundle-Name", "name" + MARKUP,
                        "Bundle-Description", "description" + MARKUP,
                        "Bundle-DocURL", "x' class='markup",
                        "Service-Component", "marked.xml"));
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            Files.writeString(inside.getPath("marked.xml"), """
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="component%s&quot; class=&quot;markup">
                      <implementation class="java.lang.Object"/>
                      <service><provide interface="java.lang.Object"/></service>
                    </scr:component>
                    """.formatted(MARKUP_IN_XML));
        }
        Files.move(jar, device.home().resolve("deploy/marked.jar"));
        long id = Await.until(device::bundles, all -> all.containsKey("example.marked"))
                .get("example.marked");
        device.tryConsole("config:set", "io.hotbay.swap.graceMs", "value" + MARKUP);

        Map.of(
                        "model?search=tctr1",
                        MARKUP,
                        "bundles",
                        "name" + MARKUP,
                        "bundles/" + id,
                        "description" + MARKUP,
                        "components",
                        "component" + MARKUP,
                        "audit",
                        "value" + MARKUP)
                .forEach((page, text) -> {
                    browser.open(page);
                    browser.awaitText("#content", text);
                    assertThat(browser.count(".markup")).as(page).isZero();
                    assertThat(browser.errors()).as(page).isEmpty();
                });
        browser.open("bundles");
        browser.find("#img" + id).click();
        browser.awaitText("#content", "description" + MARKUP);
        assertThat(browser.count(".markup")).isZero();
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void aViewerIsOfferedNoChangeAndSeesWhenValuesAreNoLongerLive() {
        WebDevice.addUser(device, "viewer", "viewer");
        browser.press("Log out");
        browser.find("[name=password]");
        browser.logIn("viewer", "not the password");
        assertThat(browser.count("#menu")).isZero();
        browser.logIn("viewer", WebDevice.passwordOf("viewer"));

        assertThat(browser.text("#menu a")).contains("Bundles").doesNotContain("Configuration", "Audit log");
        browser.open("configMgr");
        browser.awaitText("[role=alert]", "needs the role administrator");
        browser.open("settings");
        browser.awaitText("#page", "graceMs");
        assertThat(browser.count("#page td input")).isZero();

        browser.open("model?search=muld+loc");
        browser.awaitText("#page tbody", "good");
        device.console("config:set", "io.hotbay.web.port", "0");
        browser.awaitText("#lost", "not up to date");
        browser.find("#page.stale");
    }
}
