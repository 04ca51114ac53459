package io.hotbay.itests.web;

import com.sun.security.auth.module.UnixSystem;
import io.hotbay.itests.lab.Await;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium at the web console. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1366,900",
                        "--user-data-dir=" + profile);
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setAcceptInsecureCerts(true);
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH; cnf/verify installs it"))
                .toFile();
    }

    void open(String page) {
        driver.get(WebDevice.ORIGIN + "/system/console/" + page);
    }

    void logIn(String user, String password) {
        open("login");
        find("[name=user]").sendKeys(user);
        find("[name=password]").sendKeys(password);
        find("button").click();
        find("#menu, .outcome:not(:empty)");
    }

    /** Waits for an element. */
    WebElement find(String selector) {
        return Await.until(() -> driver.findElements(By.cssSelector(selector)), found -> !found.isEmpty())
                .get(0);
    }

    /** Waits for a button that can be seen, and presses it. */
    void press(String label) {
        By buttons = By.xpath("//button[normalize-space()='" + label + "']");
        Await.until(
                        () -> driver.findElements(buttons).stream()
                                .filter(WebElement::isDisplayed)
                                .toList(),
                        found -> !found.isEmpty())
                .get(0)
                .click();
    }

    void confirm() {
        driver.switchTo().alert().accept();
    }

    /** Returns the text of the elements as a reader sees it, so without characters that have no width. */
    String text(String selector) {
        String script = "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText).join('\\n')";
        return String.valueOf(driver.executeScript(script, selector)).replace("\u2060", "");
    }

    String awaitText(String selector, String part) {
        return Await.until(() -> text(selector), text -> text.contains(part));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** Returns the errors since the last call: of scripts, of the content security policy, and of files that are missing. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
