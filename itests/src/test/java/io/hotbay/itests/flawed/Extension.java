package io.hotbay.itests.flawed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** A framework extension, which needs no start to run. It notes that it has, where {@link SettingsProbe} does. */
public final class Extension implements BundleActivator {
    @Override
    public void start(BundleContext context) throws Exception {
        Path notes = Path.of(context.getProperty("hotbay.home"), "probe.txt");
        Files.writeString(notes, "started 6.2.0\n", StandardOpenOption.APPEND);
    }

    @Override
    public void stop(BundleContext context) {}
}
