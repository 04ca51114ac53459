package io.hotbay.runtime.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.runtime.constants.Constants;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;

/** What Maven does with a generated project, inside this JVM, so that many can be tried. */
record Build(Path project) {
    /** Generates the constants that the POM asks for, compiles, and returns the compiler's complaints. */
    String compile() throws Exception {
        NodeList arguments = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(project.resolve("pom.xml").toFile())
                .getElementsByTagName("argument");
        if (arguments.getLength() > 0) {
            String[] words = new String[arguments.getLength()];
            for (int i = 0; i < words.length; i++) {
                words[i] = arguments
                        .item(i)
                        .getTextContent()
                        .replace("${project.basedir}", project.toString())
                        .replace("${project.build.directory}", project + "/target");
            }
            Constants.main(words);
        }
        List<String> command = new ArrayList<>(List.of("-proc:none", "-encoding", "ascii", "-d", project + "/classes"));
        try (Stream<Path> files = Files.walk(project)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(command::add);
        }
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler().run(null, complaints, complaints, command.toArray(String[]::new));
        return complaints.toString(StandardCharsets.UTF_8);
    }

    /** Compiles, and runs the project's test. */
    void verify(ProjectName name) throws Exception {
        // It finds the SCL file from the working folder, which a JVM cannot change.
        Path source =
                project.resolve("src/test/java/" + name.packageName().replace('.', '/') + "/ApplicationTest.java");
        Files.writeString(source, Files.readString(source).replace("Path.of(\"", "Path.of(\"" + project + "/"));
        assertThat(compile()).isEmpty();
        try (URLClassLoader classes = classes()) {
            Class<?> type = classes.loadClass(name.packageName() + ".ApplicationTest");
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            Method test = Stream.of(type.getDeclaredMethods())
                    .filter(method -> method.isAnnotationPresent(Test.class))
                    .findFirst()
                    .orElseThrow();
            test.setAccessible(true);
            test.invoke(constructor.newInstance());
        }
    }

    URLClassLoader classes() throws Exception {
        return new URLClassLoader(new URL[] {project.resolve("classes").toUri().toURL()}, Build.class.getClassLoader());
    }
}
