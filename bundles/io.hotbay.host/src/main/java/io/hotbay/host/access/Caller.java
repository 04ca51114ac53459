package io.hotbay.host.access;

/** Who acts, by which route and from where, as the audit log names them. */
public record Caller(String user, String route, String from) {
    private static final String LOCAL = "local";

    /** Returns a user of the device's own operating system. */
    public static Caller local(String user, String route) {
        return new Caller(user, route, LOCAL);
    }

    boolean isLocal() {
        return from.equals(LOCAL);
    }
}
