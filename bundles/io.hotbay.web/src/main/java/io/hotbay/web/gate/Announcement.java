package io.hotbay.web.gate;

import io.hotbay.host.manage.Access;
import io.hotbay.web.felix.Menu;
import io.hotbay.web.server.WebServer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The lines that the launcher prints about the web console; for the demo, with a one-time password. The launcher shares
 * no class with the bundles, so the call is made of JDK types.
 */
@Component(property = "hotbay.role=web")
public final class Announcement implements Function<Boolean, List<String>> {
    private final Access access;
    private final WebServer server;

    @Activate
    public Announcement(@Reference Access access, @Reference WebServer server) {
        this.access = access;
        this.server = server;
    }

    @Override
    public List<String> apply(Boolean isDemo) {
        List<String> lines = new ArrayList<>();
        server.origin().ifPresent(origin -> {
            lines.add("web console " + origin + Menu.ROOT);
            if (isDemo) {
                lines.add("  log in once as " + Access.ONE_TIME_USER + " with the password "
                        + access.oneTimePassword(Door.ROUTE));
            } else if (!access.hasAdministrator()) {
                lines.add("  it refuses everyone until the console's user:add has made an administrator");
            }
        });
        return lines;
    }
}
