package io.hotbay.itests.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what vendors build against to its baseline. Run by cnf/baseline, it moves the baseline instead. */
class BaselineTest {
    private static final Path FOLDER = Path.of(System.getProperty("hotbay.root"), "cnf/api");

    @ParameterizedTest
    @ValueSource(strings = {"io.hotbay.api", "io.hotbay.spi", "io.hotbay.testkit"})
    void noChangeBreaksAVendorsBundle(String bundle) throws Exception {
        Path inSdk = Hotbay.DISTRIBUTION.resolve("sdk").resolve(bundle + ".jar");
        Baseline present = Baseline.of(Files.exists(inSdk) ? inSdk : Jars.shipped(bundle));
        Path file = FOLDER.resolve(bundle + ".txt");
        if (Files.exists(file)) {
            assertThat(present.understatedSince(Baseline.parse(Files.readString(file))))
                    .as("packages of %s whose version must be raised", bundle)
                    .isEmpty();
        }
        if (Boolean.getBoolean("hotbay.baseline.move")) {
            Files.writeString(file, present.text());
        }
        assertThat(present.breaksSince(Baseline.parse(Files.readString(file))))
                .as("changes of %s that break vendors' bundles; if that is meant, run cnf/baseline", bundle)
                .isEmpty();
    }
}
