package io.hotbay.release;

import com.google.gson.annotations.SerializedName;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A component, with the field names of CycloneDX. What is null is left out. */
record Component(
        String type,
        @SerializedName("bom-ref") String reference,
        String name,
        @Nullable String version,
        @Nullable String purl,
        List<Map<String, Map<String, String>>> licenses,
        @Nullable List<Hash> hashes,
        @Nullable List<Component> components) {

    record Hash(String alg, String content) {}

    static Component product(String version) {
        return new Component(
                "application",
                "hotbay",
                "hotbay",
                version,
                "pkg:generic/hotbay@" + version,
                licences(Inventory.OWN_LICENCE),
                null,
                null);
    }

    /** Returns a jar, whose path in the distribution is its reference. */
    static Component jar(String path, Coordinates artifact, String licence, String sha256, List<Component> embedded) {
        return new Component(
                "library",
                path,
                artifact.artifact(),
                artifact.version(),
                artifact.packageUrl(),
                licences(licence),
                List.of(new Hash("SHA-256", sha256)),
                embedded.isEmpty() ? null : embedded);
    }

    /** Returns a library inside the jar at {@code path}; its package URL may be empty, or lack a version. */
    static Component embedded(String path, String title, String packageUrl, String licence) {
        String name = packageUrl.isEmpty() ? title : packageUrl.replaceAll(".*/|@.*", "");
        return new Component(
                "library",
                path + '!' + name,
                name,
                packageUrl.contains("@") ? packageUrl.replaceFirst(".*@", "") : null,
                packageUrl.isEmpty() ? null : packageUrl,
                licences(licence),
                null,
                null);
    }

    private static List<Map<String, Map<String, String>>> licences(String identifiers) {
        return Arrays.stream(identifiers.split(", "))
                .map(each -> Map.of("license", Map.of(each.matches("[\\w.-]+") ? "id" : "name", each)))
                .toList();
    }
}
