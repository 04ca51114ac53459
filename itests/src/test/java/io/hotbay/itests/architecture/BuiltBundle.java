package io.hotbay.itests.architecture;

import aQute.bnd.header.Parameters;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A bundle's manifest, those of its classes that are Hotbay's, and its components' references as XML elements. */
record BuiltBundle(String name, Attributes headers, List<JavaClass> classes, List<String> references) {
    private static final Pattern REFERENCE = Pattern.compile("<reference [^>]*>");

    static BuiltBundle read(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile())) {
            List<String> references = new ArrayList<>();
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().matches("OSGI-INF/.*\\.xml")) {
                    REFERENCE
                            .matcher(new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                            .results()
                            .map(MatchResult::group)
                            .forEach(references::add);
                }
            }
            // The rules go by names, and reading what the classes refer to would take ten times as long.
            List<JavaClass> classes = ArchConfiguration.withThreadLocalScope(configuration -> {
                configuration.setResolveMissingDependenciesFromClassPath(false);
                return List.copyOf(new ClassFileImporter()
                        .withImportOption(location -> location.contains("!/io/hotbay/"))
                        .importJar(jar));
            });
            Attributes headers = jar.getManifest().getMainAttributes();
            return new BuiltBundle(
                    headers.getValue("Bundle-SymbolicName").replaceFirst(";.*", ""), headers, classes, references);
        }
    }

    Layer layer() {
        return Layer.of(name);
    }

    Parameters header(String header) {
        return new Parameters(headers.getValue(header));
    }

    /** Returns each use of a class whose name matches. */
    Stream<String> uses(String classPattern) {
        Pattern pattern = Pattern.compile(classPattern);
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> pattern.matcher(use.getTargetClass().getName()).matches())
                .map(Dependency::getDescription);
    }

    /** Returns each call of, or reference to, a method whose full name matches. */
    Stream<String> calls(String methodPattern) {
        Pattern pattern = Pattern.compile(methodPattern);
        return classes.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(call -> pattern.matcher(call.getTarget().getFullName()).matches())
                .map(JavaAccess::getDescription);
    }

    @Override
    public String toString() {
        return name;
    }
}
