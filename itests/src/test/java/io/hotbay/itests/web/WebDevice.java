package io.hotbay.itests.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Where the tests' web console is, and its users: one for each role, named after it. */
final class WebDevice {
    static final int PORT = 18443;
    static final String ORIGIN = "https://127.0.0.1:" + PORT;
    static final List<String> ROLES = List.of("viewer", "operator", "engineer", "administrator");

    private WebDevice() {}

    static String passwordOf(String user) {
        return "a long pässword of " + user;
    }

    static void addUser(Hotbay device, String name, String role) {
        try {
            Process console = new ProcessBuilder(
                            Hotbay.PROGRAM,
                            "console",
                            "--home",
                            device.home().toString(),
                            "user:add",
                            name,
                            role,
                            "--password-stdin")
                    .redirectErrorStream(true)
                    .start();
            try (OutputStream in = console.getOutputStream()) {
                in.write((passwordOf(name) + '\n').getBytes(StandardCharsets.UTF_8));
            }
            String output = new String(console.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(console.waitFor()).as(output).isZero();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
