package io.hotbay.monitor.watch;

/** One end of a TCP connection. */
public record Endpoint(String host, int port) {
    public static final int MMS_PORT = 102;
    public static final int IEC104_PORT = 2404;

    @Override
    public String toString() {
        return (host.indexOf(':') < 0 ? host : '[' + host + ']') + ':' + port;
    }
}
