package io.hotbay.host.trial;

import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;
import org.osgi.resource.Requirement;

/** Installs and resolves bundles, and starts none: their code may reach for hardware that this machine lacks. */
public final class VendorBundles {
    private VendorBundles() {}

    /** Returns the resolved bundles, or throws {@link ConfigurationException} with what one of them lacks. */
    public static List<Bundle> resolve(BundleContext context, List<Path> jars) {
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            try {
                bundles.add(context.installBundle(jar.toUri().toString()));
            } catch (BundleException e) {
                throw new ConfigurationException(jar + " does not install: " + e.getMessage(), e);
            }
        }
        FrameworkWiring wiring = context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
        if (!wiring.resolveBundles(bundles)) {
            List<Bundle> unresolved = bundles.stream()
                    .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                    .toList();
            // What is absent comes first, since the others may only be waiting for the bundle that lacks it.
            unresolved.forEach(bundle -> requireProviders(bundle, wiring));
            throw new ConfigurationException(unresolved.get(0).getSymbolicName()
                    + " does not resolve: all that it needs is there, but in versions that conflict");
        }
        return bundles;
    }

    private static void requireProviders(Bundle bundle, FrameworkWiring wiring) {
        List<String> missing = bundle.adapt(BundleRevision.class).getRequirements(null).stream()
                .filter(VendorBundles::isNeededToResolve)
                .filter(requirement -> wiring.findProviders(requirement).isEmpty())
                .map(VendorBundles::describe)
                .toList();
        if (!missing.isEmpty()) {
            throw new ConfigurationException(bundle.getSymbolicName() + " needs " + String.join(" and ", missing)
                    + ", which nothing in the image provides: add the provider with --bundle or --feature");
        }
    }

    private static boolean isNeededToResolve(Requirement requirement) {
        return is(requirement, Namespace.REQUIREMENT_RESOLUTION_DIRECTIVE, Namespace.RESOLUTION_MANDATORY)
                && is(requirement, Namespace.REQUIREMENT_EFFECTIVE_DIRECTIVE, Namespace.EFFECTIVE_RESOLVE);
    }

    private static boolean is(Requirement requirement, String directive, String byDefault) {
        return requirement.getDirectives().getOrDefault(directive, byDefault).equals(byDefault);
    }

    private static String describe(Requirement requirement) {
        String filter = requirement.getDirectives().getOrDefault(Namespace.REQUIREMENT_FILTER_DIRECTIVE, "");
        if (!requirement.getNamespace().equals(PackageNamespace.PACKAGE_NAMESPACE)) {
            return requirement.getNamespace() + ' ' + filter;
        }
        String versions = filter.replaceFirst("\\(osgi\\.wiring\\.package=[^)]*\\)", "");
        return "the package " + filter.replaceFirst(".*\\(osgi\\.wiring\\.package=([^)]*)\\).*", "$1")
                + (versions.isEmpty() ? "" : ' ' + versions);
    }
}
