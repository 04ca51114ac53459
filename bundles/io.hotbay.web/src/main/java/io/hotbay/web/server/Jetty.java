package io.hotbay.web.server;

import io.hotbay.spi.setting.ConfigurationException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.servlet.runtime.HttpServiceRuntime;

/**
 * Felix's Jetty, with HTTPS alone. Its factory is called directly: through Configuration Admin it would start some time
 * later, tell nobody of a failure, and be open to changes that no setting of Hotbay allows.
 */
record Jetty(BundleContext context, ManagedServiceFactory factory) {
    private static final String FELIX = "org.apache.felix.";

    void start(InetSocketAddress address, Path keyStore) {
        Map<String, Object> properties = new HashMap<>();
        properties.put("org.osgi.service.http.port.secure", address.getPort());
        properties.put(FELIX + "http.host", address.getAddress().getHostAddress());
        properties.put(FELIX + "http.enable", false);
        properties.put(FELIX + "https.enable", true);
        properties.put(FELIX + "https.keystore", keyStore.toString());
        properties.put(FELIX + "https.keystore.type", "PKCS12");
        properties.put(FELIX + "https.keystore.password", Identity.STORE_PASSWORD);
        properties.put(FELIX + "https.jetty.protocols.included", "TLSv1.3,TLSv1.2");
        // A device is reached under names that its certificate cannot know, through tunnels too.
        properties.put(FELIX + "https.ssl.sni.hostCheck", false);
        properties.put(FELIX + "http.jetty.sendServerHeader", false);
        properties.put(FELIX + "http.jetty.threadpool.max", 16);
        properties.put(FELIX + "http.jetty.acceptors", 1);
        properties.put(FELIX + "http.jetty.selectors", 1);
        try {
            factory.updated(WebSettings.PID, FrameworkUtil.asDictionary(properties));
        } catch (org.osgi.service.cm.ConfigurationException e) {
            throw new ConfigurationException("the web server does not start: " + e.getMessage(), e);
        }
        if (context.getServiceReference(HttpServiceRuntime.class) == null) {
            stop();
            throw new ConfigurationException("the web server does not start; the log in the home says why");
        }
    }

    void stop() {
        factory.deleted(WebSettings.PID);
    }
}
