package io.hotbay.host.swap;

import io.hotbay.host.signing.Signing;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** What the runtime needs to know about a bundle. */
public final class Bundles {
    private static final Pattern LASTING = Pattern.compile(
            "io\\.hotbay\\.(host|console|ssh|web|monitor|port\\..*)|(org\\.apache\\.felix|io\\.netty)\\..*");

    private Bundles() {}

    /** Returns whether it can be replaced in service: it is no part of the runtime, and nothing can be wired to it. */
    public static boolean isSwappable(Bundle bundle) {
        return bundle.getSymbolicName() != null
                && bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) == null
                && !LASTING.matcher(bundle.getSymbolicName()).matches();
    }

    /** Returns the installed bundle of a symbolic name. */
    static Optional<Bundle> named(BundleContext context, String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(each -> symbolicName.equals(each.getSymbolicName()))
                .findFirst();
    }

    static Bundle install(BundleContext context, Path jar) throws BundleException {
        try {
            // The launcher's guard would stop it too, but cannot say why to whoever installs.
            new Signing(context).check(jar);
        } catch (ConfigurationException e) {
            throw new BundleException(e.getMessage(), BundleException.SECURITY_ERROR);
        }
        return context.installBundle(jar.toUri().toString());
    }

    /** Returns why a bundle did not install, resolve or start, on one line. */
    static String reasonOf(BundleException e) {
        Throwable cause = e.getCause();
        String reason = (e.getType() == BundleException.RESOLVE_ERROR ? "it does not resolve: " : "")
                + e.getMessage()
                + (cause == null ? "" : ": " + cause);
        return reason.replaceAll("\\s+", " ").replaceAll(" ?Unresolved requirements: .*", "");
    }
}
