package io.hotbay.itests.architecture;

import static io.hotbay.itests.architecture.Layer.API;
import static io.hotbay.itests.architecture.Layer.APPLICATION;
import static io.hotbay.itests.architecture.Layer.CORE;
import static io.hotbay.itests.architecture.Layer.FRONT_END;
import static io.hotbay.itests.architecture.Layer.HOST;
import static io.hotbay.itests.architecture.Layer.PORT;
import static io.hotbay.itests.architecture.Layer.PROTOCOL;
import static io.hotbay.itests.architecture.Layer.SPI;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The design's rules. Each says how to find what breaks it, and for which layers it holds. */
enum Rule {
    /** So no third-party type is in the API, no application knows the SPI, and the core knows no protocol. */
    IMPORTS_ONLY_WHAT_LIES_BELOW(
            bundle -> bundle.header("Import-Package").keyList().stream()
                    .filter(name -> !bundle.layer().mayImport(bundle.name(), name)),
            Layer.values()),

    /** So protocols do not know each other, and no copy of the core or the API hides in a bundle. */
    EMBEDS_ONLY_SHARED_CODE(
            bundle -> bundle.classes().stream()
                    .map(JavaClass::getPackageName)
                    .filter(name -> !bundle.layer().mayHold(bundle.name(), name)),
            Layer.values()),

    EXPORTS_NOTHING(bundle -> bundle.header("Export-Package").keyList().stream(), PROTOCOL, APPLICATION, PORT),

    /** Two versions stand side by side in a swap, and replacing one must refresh nothing else. */
    IS_WIRED_BY_PLAIN_IMPORTS(
            bundle -> Stream.of("Bundle-SymbolicName", "Import-Package", "DynamicImport-Package", "Require-Bundle")
                    .filter(header -> bundle.headers().getValue(header) != null)
                    .map(header -> header + ": " + bundle.headers().getValue(header))
                    .filter(line ->
                            line.matches("(Dynamic|Require).*|.*(singleton:=\"?true|resolution:=\"?optional).*")),
            PROTOCOL,
            APPLICATION),

    STARTS_NO_THREAD(
            bundle -> Stream.concat(
                    bundle.uses("java\\.lang\\.(Thread|ref\\.Cleaner)|java\\.util\\.Timer"
                            + "|java\\.util\\.concurrent\\.(Executors|ForkJoin\\w+|\\w*ThreadPoolExecutor)"),
                    bundle.calls(
                            "java\\.util\\.concurrent\\.Completable\\w+\\.(\\w+Async|\\w+Timeout|delayedExecutor)\\(.*"
                                    + "|.*\\.parallel(Stream|Sort)?\\(.*")),
            PROTOCOL,
            APPLICATION),

    HAS_NO_THREAD_LOCAL(bundle -> bundle.uses("java\\.lang\\.(Inheritable)?ThreadLocal"), PROTOCOL, APPLICATION),

    OPENS_NO_SOCKET(
            bundle -> bundle.uses("javax?\\.net\\.(ssl\\.)?\\w*Socket\\w*|java\\.net\\.(URL\\w*|http\\..*)"
                    + "|java\\.nio\\.channels\\.\\w*(Socket|Datagram)Channel"),
            API,
            SPI,
            CORE,
            PROTOCOL,
            APPLICATION),

    OPENS_NO_FILE(
            bundle -> bundle.uses("java\\.nio\\.(channels\\..*|file\\.Files)|java\\.io\\.(RandomAccess)?File\\w*"
                    + "|java\\.lang\\.ProcessBuilder"),
            PROTOCOL,
            APPLICATION),

    IS_HANDED_THE_TIME(
            bundle -> bundle.calls(
                    "java\\.lang\\.System\\.(nanoTime|currentTimeMillis)\\(\\)"
                            + "|java\\.time\\.\\w+\\.(now|system\\w*)\\((java\\.time\\.ZoneId)?\\)(?<!ZoneId\\.systemDefault\\(\\))"),
            PROTOCOL),

    ENTERS_NO_REGISTRY_OF_THE_JVM(
            bundle -> bundle.uses("java\\.lang\\.(Runtime|management\\..*)|javax\\.management\\..*"
                    + "|java\\.util\\.ServiceLoader|com\\.google\\.gson\\..*"),
            PROTOCOL,
            APPLICATION),

    /** Its stack trace would keep a replaced bundle's class loader. A constant is made before any such bundle runs. */
    STORES_NO_THROWABLE(
            bundle -> bundle.classes().stream()
                    // The loader's objects last only as long as a load.
                    .filter(type -> !type.getPackageName().equals("io.hotbay.scl"))
                    .flatMap(type -> type.getFields().stream())
                    .filter(field -> !field.getModifiers().containsAll(List.of(JavaModifier.STATIC, JavaModifier.FINAL))
                            && !field.getModifiers().contains(JavaModifier.SYNTHETIC))
                    .filter(field ->
                            field.getType().getName().matches(".*(Throwable|java\\.lang\\.\\w*Error|Exception)\\b.*"))
                    .map(JavaField::getFullName),
            SPI,
            CORE,
            HOST,
            PROTOCOL,
            APPLICATION),

    LEAVES_JNA_AND_NETTY_TO_THE_PORTS(
            bundle -> bundle.uses("(com\\.sun\\.jna|io\\.netty|org\\.pcap4j|com\\.fazecast)\\..*"),
            API,
            SPI,
            CORE,
            HOST,
            FRONT_END,
            PROTOCOL,
            APPLICATION),

    NEVER_FORCES_A_COLLECTION(bundle -> bundle.calls("java\\.lang\\.[\\w.]+\\.gc\\(\\)"), Layer.values()),

    RUNS_IN_ANY_FRAMEWORK(
            bundle -> bundle.header("Import-Package").keyList().stream()
                    .filter(name ->
                            name.matches("org\\.(apache\\.felix\\.framework|eclipse\\.(osgi|equinox|core))\\b.*")),
            Layer.values()),

    FOLLOWS_A_SWAPPED_SERVICE(
            bundle -> bundle.references().stream()
                    .filter(xml -> xml.matches(".*interface=\"io\\.hotbay\\.spi\\.(protocol|setting)\\..*"))
                    .filter(xml -> !xml.contains("policy=\"dynamic\"") || !xml.contains("policy-option=\"greedy\"")),
            Layer.values()),

    /** The baseline judges a new method by it. */
    SAYS_WHO_IMPLEMENTS_AN_INTERFACE(
            bundle -> bundle.classes().stream()
                    .filter(type -> type.isInterface() && !type.isAnnotation())
                    .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                    .filter(type -> !type.isAnnotatedWith("org.osgi.annotation.versioning.ProviderType")
                            && !type.isAnnotatedWith("org.osgi.annotation.versioning.ConsumerType"))
                    .map(JavaClass::getName),
            API,
            SPI),

    VERSIONS_ITS_PACKAGES_FROM_ONE(
            bundle -> bundle.header("Export-Package").entrySet().stream()
                    .filter(export -> export.getValue().get("version", "0").startsWith("0"))
                    .map(export -> export.getKey()),
            API,
            SPI);

    @SuppressWarnings("ImmutableEnumChecker") // None has state.
    private final Function<BuiltBundle, Stream<String>> breaches;

    @SuppressWarnings("ImmutableEnumChecker") // It is a List.of.
    private final List<Layer> layers;

    Rule(Function<BuiltBundle, Stream<String>> breaches, Layer... layers) {
        this.breaches = breaches;
        this.layers = List.of(layers);
    }

    List<String> breachesIn(BuiltBundle bundle) {
        return layers.contains(bundle.layer())
                ? breaches.apply(bundle).distinct().toList()
                : List.of();
    }
}
