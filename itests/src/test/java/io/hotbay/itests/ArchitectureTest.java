package io.hotbay.itests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.hotbay.itests.lab.Jars;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that make a bundle swappable, checked on the jars that are shipped. */
@ParameterizedClass
@ValueSource(
        strings = {
            "io.hotbay.mms",
            "io.hotbay.goose",
            "io.hotbay.sv",
            "io.hotbay.redundancy",
            "io.hotbay.iec101",
            "io.hotbay.iec104",
            "io.hotbay.example.mergingunit",
            "io.hotbay.example.measurement",
            "io.hotbay.example.overcurrent",
            "io.hotbay.example.breaker",
            "io.hotbay.example.recorder"
        })
record ArchitectureTest(String bundle) {
    @Test
    void exportsNothingAndImportsOnlyTheApiAndTheSpi() throws Exception {
        try (JarFile jar = new JarFile(Jars.shipped(bundle).toFile())) {
            Attributes headers = jar.getManifest().getMainAttributes();
            assertThat(headers.getValue("Export-Package")).isNull();
            String allowed = bundle.contains(".example.") ? "io\\.hotbay\\.api" : "io\\.hotbay\\.(api|spi\\.\\w+)";
            assertThat(headers.getValue("Import-Package")
                            .replaceAll(";version=\"[^\"]*\"", "")
                            .split(","))
                    .allMatch(name -> name.matches(allowed));
        }
    }

    @Test
    void ownsNoThreadSocketOrFile() throws Exception {
        try (JarFile jar = new JarFile(Jars.shipped(bundle).toFile())) {
            noClasses()
                    .that()
                    .resideInAPackage("io.hotbay..")
                    .should()
                    .dependOnClassesThat()
                    .haveNameMatching(
                            "java\\.lang\\.(Thread|ThreadLocal|Runtime)|java\\.util\\.(Timer|concurrent\\.(Executors|ForkJoinPool))"
                                    + "|java\\.net\\.\\w*Socket|java\\.nio\\.(channels\\..*|file\\.Files)|java\\.io\\.File\\w*")
                    .check(new ClassFileImporter().importJar(jar));
        }
    }
}
