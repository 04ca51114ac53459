package io.hotbay.web.server;

import io.hotbay.spi.setting.Setting;
import java.util.List;

/** The settings of the web console. */
final class WebSettings {
    static final String PID = "io.hotbay.web";

    static final Setting<Integer> PORT =
            Setting.integer("port", 0, 0, 65_535, "The HTTPS port of the web console, metrics and health; 0 for none");
    static final Setting<String> BIND = Setting.text("bind", "127.0.0.1", "The address to listen on");
    static final Setting<String> CERTIFICATE = Setting.text(
            "certificate", "", "A PEM file with the certificate and then its issuers; empty for a self-signed one");
    static final Setting<String> KEY =
            Setting.text("key", "", "A PEM file with the certificate's key; empty if it is in the certificate's file");
    static final Setting<Integer> IDLE_MINUTES =
            Setting.integer("idleMinutes", 30, 1, 10_080, "How long a login lasts after the last page or action");

    static final List<Setting<?>> ALL = List.of(PORT, BIND, CERTIFICATE, KEY, IDLE_MINUTES);

    private WebSettings() {}
}
