package io.hotbay.host.signing;

import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * The host's side of the launcher's {@link InstallGuard}. They share no class, so a request is a word and a path, and
 * its answer a list of problems.
 */
@Component
public final class Signing implements Configurable {
    static final String PID = "io.hotbay.signing";
    static final Setting<String> TRUST = Setting.text(
            "trust", "", "The PEM file of those who may sign bundles, relative to the home; empty to take any bundle");

    static final String ROLE = "signing";
    static final String SET_TRUST = "trust";
    static final String CHECK = "check";

    private final BundleContext context;

    @Activate
    public Signing(BundleContext context) {
        this.context = context;
    }

    @Override
    public String pid() {
        return PID;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TRUST);
    }

    @Override
    public void configure(Settings settings) {
        require(ask(SET_TRUST, settings.get(TRUST)));
    }

    /** Throws {@link ConfigurationException} if the guard would refuse a jar. */
    public void check(Path jar) {
        require(ask(CHECK, jar.toString()));
    }

    /** Returns the latest refusal, and the running bundles that the next start will refuse. */
    public List<String> warnings() {
        return ask("warnings", "");
    }

    private static void require(List<String> problems) {
        if (!problems.isEmpty()) {
            throw new ConfigurationException(problems.get(0));
        }
    }

    @SuppressWarnings("unchecked") // The role says which function it is.
    private List<String> ask(String request, String path) {
        try {
            ServiceReference<?>[] found =
                    context.getServiceReferences(BiFunction.class.getName(), "(hotbay.role=" + ROLE + ')');
            if (found == null) {
                return request.equals(SET_TRUST) && !path.isEmpty()
                        ? List.of("this launcher cannot check signatures")
                        : List.of();
            }
            return ((BiFunction<String, String, List<String>>) context.getService(found[0])).apply(request, path);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("the filter is a constant", e);
        }
    }
}
