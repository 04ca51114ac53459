package io.hotbay.runtime.project;

import io.hotbay.console.wire.Printable;
import io.hotbay.host.home.DurableFiles;
import io.hotbay.runtime.constants.Constants;
import io.hotbay.runtime.constants.DeviceClass;
import io.hotbay.runtime.constants.JavaText;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.testkit.Bench;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A vendor's new project: Maven and bnd, one component that works on their SCL file, and its test. */
public final class Project {
    /**
     * What the vendor asks for.
     *
     * @param ieds those that the application is for; none for the one that suits best
     * @param node the reference of the node to bind, or nothing for the one that suits best
     */
    public record Wish(ProjectName name, Path scl, List<String> ieds, String node, boolean constants) {}

    private final Wish wish;
    private final Starter starter;
    private final List<IedModel> ieds;

    /** Loads the file and chooses the node, or throws {@link ConfigurationException}. */
    public Project(Wish wish) {
        this.wish = wish;
        List<IedModel> all = SclLoader.load(wish.scl).ieds();
        List<IedModel> allowed = wish.ieds.isEmpty() ? all : Constants.choose(all, wish.ieds);
        starter = Starter.choose(nodesOf(allowed), Bench.load(wish.scl));
        ieds = wish.ieds.isEmpty()
                ? all.stream()
                        .filter(ied -> ied.node(starter.node().reference()) != null)
                        .limit(1)
                        .toList()
                : allowed;
    }

    private List<NodeModel> nodesOf(List<IedModel> allowed) {
        List<NodeModel> nodes = allowed.stream().flatMap(IedModel::nodes).toList();
        if (nodes.isEmpty()) {
            throw new ConfigurationException(
                    wish.scl + " has no IED with a server, so there is no node to bind; 'hotbay check' says more");
        }
        List<NodeModel> named = nodes.stream()
                .filter(node -> wish.node.isEmpty() || node.reference().equals(wish.node))
                .toList();
        if (named.isEmpty()) {
            throw new ConfigurationException("there is no logical node " + wish.node + " to bind in " + wish.scl
                    + Names.suggestion(wish.node, nodes.stream().map(NodeModel::reference)));
        }
        return named;
    }

    /** Returns the reference of what the component is bound to. */
    public String binding() {
        DataObject object = starter.object();
        return object == null ? starter.node().reference() : object.reference();
    }

    /** Throws {@link ConfigurationException} unless a project can go there without touching anything. */
    public static void requireFree(Path folder) throws IOException {
        boolean free = !Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
        if (Files.isDirectory(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                free = entries.findAny().isEmpty();
            }
        }
        if (!free) {
            throw new ConfigurationException(folder + " exists, and is left as it is: choose another name");
        }
    }

    /** Writes the project, with a copy of the distribution's {@code sdk} folder. It replaces no file. */
    public void write(Path folder, Path sdk, String release) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        texts(release).forEach((path, text) -> files.put(path, text.getBytes(StandardCharsets.UTF_8)));
        files.put(sclPath(), DurableFiles.read(wish.scl));
        try (Stream<Path> parts = Files.list(sdk)) {
            parts.forEach(part -> files.put("sdk/" + part.getFileName(), DurableFiles.read(part)));
        }
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(path.resolveSibling(""));
            Files.write(path, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
    }

    /** The name is one that needs no quoting in XML, Java, Markdown or a shell. */
    private String sclPath() {
        return "scl/" + String.valueOf(wish.scl.getFileName()).replaceAll("[^\\w.-]", "_");
    }

    private Map<String, String> texts(String release) {
        String folder = wish.name.packageName().replace('.', '/');
        Map<String, String> values = new HashMap<>(bindingInJava());
        values.put("name", wish.name.text());
        values.put("package", wish.name.packageName());
        values.put("folder", folder);
        values.put("release", release);
        values.put("scl", sclPath());
        values.put("reference", JavaText.literal(binding()));
        values.put(
                "ieds",
                ieds.stream().map(ied -> JavaText.identifier(ied.name())).collect(Collectors.joining(",")));
        values.put(
                "iedOptions",
                inShell(ieds.stream().map(ied -> "--ied=" + ied.name()).toList()));
        values.put(
                "tryIt",
                starter.consoleCommands().stream()
                        .map(words -> "hotbay console --home home " + inShell(words))
                        .collect(Collectors.joining("\n")));
        values.put("generator", wish.constants ? Template.fill("generator.xml", values) : "");
        values.put("constants", wish.constants ? Template.fill("constants.md", values) : "");
        return Map.of(
                "pom.xml",
                Template.fill("pom.xml", values),
                "bnd.bnd",
                Template.fill("bnd.bnd", values),
                "README.md",
                Template.fill("README.md", values),
                ".gitignore",
                Template.fill("gitignore", values),
                ".gitattributes",
                Template.fill("gitattributes", values),
                "src/main/java/" + folder + "/Application.java",
                Template.fill(starter.template(), values),
                "src/test/java/" + folder + "/ApplicationTest.java",
                Template.fill(starter.template() + "-test", values));
    }

    /** Returns how the component names its node and data object. */
    private Map<String, String> bindingInJava() {
        NodeModel node = starter.node();
        String path = starter.object() == null
                ? ""
                : Objects.requireNonNull(starter.object()).path();
        if (!wish.constants) {
            return Map.of(
                    "import",
                    "",
                    "target",
                    JavaText.literal(DeviceClass.filterFor(node)),
                    "object",
                    JavaText.literal(path));
        }
        DeviceClass device = DeviceClass.allOf(ieds).stream()
                .filter(each -> each.has(node))
                .findFirst()
                .orElseThrow();
        String scope = wish.name.packageName() + ".scl.";
        // A name of letters alone, not all capitals, might be that of something else in the component.
        boolean imported = !device.name().matches("[A-Za-z]*[a-z][A-Za-z]*");
        String prefix = imported ? "" : scope;
        return Map.of(
                "import", imported ? "import " + scope + device.name() + ";\n" : "",
                "target", prefix + device.classOf(node) + ".TARGET",
                "object", path.isEmpty() ? "" : prefix + device.constantOf(node, path));
    }

    private static String inShell(List<String> words) {
        return words.stream()
                .map(Printable::of)
                .map(word -> word.matches("[\\w/.:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
