package io.hotbay.itests.architecture;

import java.util.stream.Stream;

/** The layers of docs/architecture.md: which bundles are in each, and what they may import and embed. */
enum Layer {
    API("api", "", ""),
    SPI("spi", "io.hotbay.api javax", ""),
    CORE("core|scl", "io.hotbay.api io.hotbay.spi javax org.slf4j", ""),
    HOST("host", "io.hotbay.api io.hotbay.spi io.hotbay.core io.hotbay.scl javax org", ""),
    PORT("port\\..*", "io.hotbay.api io.hotbay.spi io.netty com javax org", ""),
    FRONT_END(
            "console|ssh|web|monitor",
            "io.hotbay.api io.hotbay.spi io.hotbay.core io.hotbay.host.manage io.hotbay.console com jakarta javax org",
            "io.hotbay"),
    APPLICATION("example\\..*", "io.hotbay.api", "io.hotbay.example.common"),
    /** A new bundle is held to the strictest rules until it is given a layer. */
    PROTOCOL(".*", "io.hotbay.api io.hotbay.spi", "io.hotbay.ber io.hotbay.bus io.hotbay.telecontrol");

    private final String names;
    private final String imports;
    private final String embeds;

    Layer(String names, String imports, String embeds) {
        this.names = names;
        this.imports = imports;
        this.embeds = embeds;
    }

    static Layer of(String bundle) {
        return Stream.of(values())
                .filter(layer -> bundle.matches("io\\.hotbay\\.(" + layer.names + ")"))
                .findFirst()
                .orElseThrow();
    }

    boolean mayImport(String bundle, String packageName) {
        return isUnder(bundle + ' ' + imports, packageName);
    }

    boolean mayHold(String bundle, String packageName) {
        return isUnder(bundle + ' ' + embeds, packageName);
    }

    private static boolean isUnder(String roots, String packageName) {
        return Stream.of(roots.strip().split(" ")).anyMatch(root -> (packageName + '.').startsWith(root + '.'));
    }
}
