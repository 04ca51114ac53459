package io.hotbay.runtime;

import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Tries the bundles and settings of an image in its own framework; see the host's {@code Trial}. */
final class ImageTrial {
    private ImageTrial() {}

    /** Returns the warnings, or throws {@link ConfigurationException} with why the image would not start. */
    static List<String> run(
            Path home,
            RunOptions.Framework framework,
            Set<String> features,
            List<Path> vendorJars,
            Map<String, String> settings) {
        Map<String, List<String>> result;
        Home claimed = Home.claim(home);
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        try {
            Container container = new Container(Distribution.frameworkJar(framework), claimed);
            try {
                container.start(Distribution.bundlesOf(features), Map.of());
                result = container.tryDevice(settings, vendorJars);
            } finally {
                container.stop();
                claimed.release();
            }
        } catch (Exception e) {
            throw new ConfigurationException("the features " + features + " do not start: " + e, e);
        }
        if (result.containsKey("failure")) {
            throw new ConfigurationException(String.join("; ", result.get("failure")));
        }
        List<String> untaken = result.get("untaken");
        if (untaken != null) {
            String setting = untaken.get(0);
            throw Distribution.knownFeatures().stream()
                    .filter(feature -> setting.startsWith("io.hotbay." + feature + '.') && !features.contains(feature))
                    .findFirst()
                    .map(feature -> Distribution.leftOut(setting, feature))
                    .orElseGet(() -> new ConfigurationException(
                            "nothing in the image takes the setting " + setting + untaken.get(1)));
        }
        return result.getOrDefault("warnings", List.of());
    }
}
