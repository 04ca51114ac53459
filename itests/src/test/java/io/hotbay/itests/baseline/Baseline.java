package io.hotbay.itests.baseline;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The exported packages of a bundle at one release, as bnd sees them. As text it can be committed and reviewed, where
 * bnd's own plugin would need the release's jar in a repository. The comparison is bnd's.
 */
record Baseline(String release, Tree api) {
    private static final String HEADER = "# Written by cnf/baseline. format=1 release=";

    static Baseline of(Path bundle) throws Exception {
        try (Jar jar = new Jar(bundle.toFile())) {
            String name = jar.getBsn();
            Tree.Data api = new DiffPluginImpl().tree(jar).get("<api>").serialize();
            // The test kit carries a copy of the core, which is no part of its promise.
            api.children = Stream.of(api.children)
                    .filter(exported -> exported.name.startsWith(name))
                    .toArray(Tree.Data[]::new);
            Stream.of(api.children)
                    .flatMap(exported -> Stream.of(exported.children))
                    .forEach(Baseline::dropInherited);
            return new Baseline(jar.getVersion(), new DiffPluginImpl().deserialize(api));
        }
    }

    /** What a type has from the JDK's base classes would be half of the text, and differ with the JDK. */
    private static void dropInherited(Tree.Data type) {
        Set<String> inherited = Stream.of(Object.class, Enum.class, Throwable.class)
                .filter(base -> base == Object.class
                        || Stream.of(type.children)
                                .anyMatch(child -> child.type == Type.EXTENDS && child.name.equals(base.getName())))
                .flatMap(base -> Stream.of(base.getDeclaredMethods()))
                .filter(method ->
                        Modifier.isPublic(method.getModifiers()) || Modifier.isProtected(method.getModifiers()))
                .map(method -> Stream.of(method.getParameterTypes())
                        .map(Class::getTypeName)
                        .collect(Collectors.joining(",", method.getName() + '(', ")")))
                .collect(Collectors.toSet());
        type.children = Stream.of(type.children)
                .filter(child -> !inherited.contains(child.name))
                .toArray(Tree.Data[]::new);
    }

    /** A line is an element, indented by its depth: its type, what adding and removing it amount to, and its name. */
    String text() {
        StringBuilder text = new StringBuilder(HEADER + release + '\n');
        write(api.serialize(), "", text);
        return text.toString();
    }

    private static void write(Tree.Data element, String indent, StringBuilder text) {
        String kind = element.type + " +" + element.add + " -" + element.rem;
        text.append(indent + kind.toLowerCase(Locale.ROOT) + ' ' + escaped(element.name) + '\n');
        for (Tree.Data child : element.children) {
            write(child, indent + ' ', text);
        }
    }

    /** A constant may be any text. */
    private static String escaped(String name) {
        return name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    }

    static Baseline parse(String text) throws Exception {
        Deque<String> lines = new ArrayDeque<>(text.lines().toList());
        String release = lines.remove().substring(HEADER.length());
        return new Baseline(release, new DiffPluginImpl().deserialize(read(lines, "")));
    }

    private static Tree.Data read(Deque<String> lines, String indent) {
        String[] words = lines.remove().substring(indent.length()).split(" [+-]?", 3);
        String[] rest = words[2].split(" ", 2);
        Tree.Data element = new Tree.Data();
        element.type = Type.valueOf(words[0].toUpperCase(Locale.ROOT));
        element.add = Delta.valueOf(words[1].toUpperCase(Locale.ROOT));
        element.rem = Delta.valueOf(rest[0].toUpperCase(Locale.ROOT));
        element.name = rest[1].translateEscapes();
        List<Tree.Data> children = new ArrayList<>();
        while (!lines.isEmpty() && lines.peek().startsWith(indent + ' ')) {
            children.add(read(lines, indent + ' '));
        }
        element.children = children.toArray(Tree.Data[]::new);
        return element;
    }

    /** Returns each change since {@code older} that a bundle built against that would not survive. */
    List<String> breaksSince(Baseline older) {
        List<String> found = new ArrayList<>();
        for (Diff change : api.diff(older.api).getChildren()) {
            breaksIn(change, "").forEach(found::add);
            if (change.getOlder() != null && change.getNewer() != null) {
                Version was = versionOf(change.getOlder());
                Version is = versionOf(change.getNewer());
                if (is.getMajor() != was.getMajor() || is.getMinor() < was.getMinor()) {
                    found.add(change.getName() + " " + is + " is outside the range of a bundle built against " + was);
                }
            }
        }
        return found;
    }

    /** Returns the packages whose version does not tell of their changes. Until the next release, none need do so. */
    List<String> understatedSince(Baseline older) {
        List<String> found = new ArrayList<>();
        for (Diff change : api.diff(older.api).getChildren()) {
            if (!release.equals(older.release) && change.getOlder() != null && change.getNewer() != null) {
                Version was = versionOf(change.getOlder());
                Version least = breaksIn(change, "").findAny().isPresent()
                        ? was.bumpMajor()
                        : change.getDelta() == Delta.MINOR ? was.bumpMinor() : was;
                if (versionOf(change.getNewer()).compareTo(least) < 0) {
                    found.add(change.getName() + " needs @Version(\"" + least + "\")");
                }
            }
        }
        return found;
    }

    private static Stream<String> breaksIn(Diff change, String parent) {
        String path = parent + change.getType().name().toLowerCase(Locale.ROOT) + ' ' + change.getName();
        if (change.getDelta() == Delta.REMOVED) {
            // bnd lets these two pass, but javac has copied the constant, and vendors have implemented the interface.
            boolean breaks = change.getOlder().ifRemoved() == Delta.MAJOR
                    || change.getType() == Type.CONSTANT
                    || change.getName().endsWith(".ConsumerType");
            return breaks ? Stream.of("removed: " + path) : Stream.empty();
        }
        if (change.getDelta() == Delta.ADDED) {
            return change.getNewer().ifAdded() == Delta.MAJOR ? Stream.of("added: " + path) : Stream.empty();
        }
        return change.getChildren().stream().flatMap(child -> breaksIn(child, path + " > "));
    }

    private static Version versionOf(Tree exported) {
        return Stream.of(exported.getChildren())
                .filter(child -> child.getType() == Type.VERSION)
                .map(child -> Version.parseVersion(child.getName()))
                .findFirst()
                .orElseThrow();
    }
}
