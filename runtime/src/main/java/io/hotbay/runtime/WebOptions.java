package io.hotbay.runtime;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.stream.IntStream;

/** What the launcher knows about the web console. */
final class WebOptions {
    static final String PORT = "io.hotbay.web.port";
    static final String BIND = "io.hotbay.web.bind";

    /** Without these Jetty opens a plain port as it starts, and Felix's console admits admin/admin. */
    static final Map<String, String> FRAMEWORK_PROPERTIES = Map.of(
            "org.apache.felix.http.require.config", "true",
            "org.apache.felix.http.enable", "false",
            "felix.webconsole.security.providers", "hotbay");

    private static final int DEMO_PORT = 10_443;
    private static final int DEMO_PORTS_TRIED = 100;

    private WebOptions() {}

    /** Returns the demo's settings. Nobody has asked for its console, so that stays on loopback and takes a free port. */
    static Map<String, String> ofDemo() {
        int port = IntStream.range(DEMO_PORT, DEMO_PORT + DEMO_PORTS_TRIED)
                .filter(WebOptions::isFree)
                .findFirst()
                .orElse(DEMO_PORT);
        return Map.of(
                PORT,
                Integer.toString(port),
                BIND,
                InetAddress.getLoopbackAddress().getHostAddress());
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
