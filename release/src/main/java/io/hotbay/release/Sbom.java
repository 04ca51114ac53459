package io.hotbay.release;

import com.google.gson.GsonBuilder;
import io.hotbay.runtime.image.JarFacts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the CycloneDX list of a distribution's jars. It has no date or serial number, so only a change changes it. */
public final class Sbom {
    private record Dependency(String ref, List<String> dependsOn) {}

    private record Document(
            String bomFormat,
            String specVersion,
            int version,
            Map<String, Component> metadata,
            List<Component> components,
            List<Dependency> dependencies) {}

    private Sbom() {}

    /** Takes the distribution's folder, the checkout's, the release, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        Path distribution = Path.of(arguments[0]);
        Inventory inventory = new Inventory(Path.of(arguments[1]), arguments[2]);
        List<Component> jars = new ArrayList<>();
        try (Stream<Path> files = Files.walk(distribution)) {
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                jars.add(inventory.describe(distribution.relativize(jar).toString(), JarFacts.read(jar)));
            }
        }
        Component product = Component.product(arguments[2]);
        Dependency onAll = new Dependency(
                product.reference(), jars.stream().map(Component::reference).toList());
        Document document = new Document("CycloneDX", "1.6", 1, Map.of("component", product), jars, List.of(onAll));
        Files.writeString(
                Path.of(arguments[3]),
                new GsonBuilder()
                                .setPrettyPrinting()
                                .disableHtmlEscaping()
                                .create()
                                .toJson(document)
                        + '\n');
    }
}
