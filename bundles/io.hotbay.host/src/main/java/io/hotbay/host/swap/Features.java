package io.hotbay.host.swap;

import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Starts the bundles that a changed setting needs and that the start did not. */
public final class Features {
    private final BundleContext context;
    private final BundleStore store;

    public Features(BundleContext context, BundleStore store) {
        this.context = context;
        this.store = store;
    }

    /** Starts what is missing for a setting, each in the version last swapped in; or throws {@link ConfigurationException}. */
    public void startFor(String setting, String value) {
        Map<String, Bundle> added = new LinkedHashMap<>();
        try {
            for (Path jar : store.withStaged(jarsFor(Map.of(setting, value)))) {
                String name = BundleJar.read(jar).symbolicName();
                if (Bundles.named(context, name).isEmpty()) {
                    added.put(name, Bundles.install(context, jar));
                }
            }
            for (Map.Entry<String, Bundle> each : added.entrySet()) {
                store.startReplacementOr(context, each.getValue());
            }
        } catch (BundleException e) {
            throw new ConfigurationException(
                    "the bundles that " + setting + " needs do not start: " + Bundles.reasonOf(e));
        }
    }

    /** Asks the launcher, which knows the distribution's features. */
    @SuppressWarnings("unchecked") // The role says which function it is.
    private List<Path> jarsFor(Map<String, String> settings) {
        try {
            ServiceReference<?>[] found =
                    context.getServiceReferences(Function.class.getName(), "(hotbay.role=features)");
            return found == null
                    ? List.of()
                    : ((Function<Map<String, String>, List<Path>>) context.getService(found[0])).apply(settings);
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(String.valueOf(e.getMessage()), e);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("the filter is a constant", e);
        }
    }
}
