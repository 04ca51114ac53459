package io.hotbay.web.felix;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.felix.webconsole.servlet.AbstractServlet;
import org.apache.felix.webconsole.servlet.ServletConstants;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Hotbay's pages as plugins of the console. Each is empty until the script of its name has filled it. */
@Component(service = {})
public final class HotbayPages {
    private static final class Plugin extends AbstractServlet {
        private static final long serialVersionUID = 1L;

        private final String label;

        Plugin(String label) {
            this.label = label;
        }

        @Override
        public void renderContent(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter()
                    .print("<div id='page'></div><script type='module' src='" + Menu.ROOT + "/hotbay/" + label
                            + ".js'></script>");
        }
    }

    private final List<ServiceRegistration<Servlet>> plugins;

    @Activate
    public HotbayPages(BundleContext context) {
        plugins = Menu.HOTBAY.stream()
                .map(page -> context.registerService(
                        Servlet.class,
                        new Plugin(page.label()),
                        FrameworkUtil.asDictionary(Map.of(
                                ServletConstants.PLUGIN_LABEL,
                                page.label(),
                                ServletConstants.PLUGIN_TITLE,
                                page.title()))))
                .toList();
    }

    @Deactivate
    void close() {
        plugins.forEach(ServiceRegistration::unregister);
    }
}
