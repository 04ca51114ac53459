package io.hotbay.runtime.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LicencesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Apache License, Version 2.0 | Apache-2.0",
                "Apache-2.0;description=\"One, two\" | Apache-2.0",
                "http://www.opensource.org/licenses/BSD-3-Clause | BSD-3-Clause",
                "https://opensource.org/license/mit, LicenseRef-Acme | MIT, LicenseRef-Acme",
                "'' | NOASSERTION"
            })
    void readsTheFormsThatManifestsUse(String header, String licence) {
        Attributes headers = new Attributes();
        headers.putValue("Bundle-License", header);
        assertThat(Licences.declaredBy(new JarFacts(Path.of("a.jar"), headers, List.of())))
                .isEqualTo(licence);
    }
}
