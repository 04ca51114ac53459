package io.hotbay.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicTypesTest {
    private static final Pattern THREAD_RULE = Pattern.compile("(?i)(any|one|that|the|process|bench's)\\s+thread\\b");

    private record PublicType(String name, boolean isInterface, String modifiers, String javadoc) {}

    @ParameterizedTest
    @ValueSource(strings = {"api", "testkit"})
    void eachGivesItsThreadRuleAndEachInterfaceSaysWhoImplementsIt(String name) throws IOException {
        List<PublicType> types = publicTypesIn(Path.of(
                System.getProperty("hotbay.root"), "bundles/io.hotbay." + name, "src/main/java/io/hotbay", name));

        assertThat(types).isNotEmpty();
        assertThat(types)
                .filteredOn(type -> !THREAD_RULE.matcher(type.javadoc).find())
                .map(PublicType::name)
                .as("types without a thread rule")
                .isEmpty();
        assertThat(types)
                .filteredOn(type -> type.isInterface && !type.modifiers.matches("(?s).*@(Provider|Consumer)Type.*"))
                .map(PublicType::name)
                .as("interfaces without a role")
                .isEmpty();
    }

    private static List<PublicType> publicTypesIn(Path folder) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<PublicType> types = new ArrayList<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
                Stream<Path> sources = Files.list(folder)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources.toList()));
            for (CompilationUnitTree unit : task.parse()) {
                new TreePathScanner<Void, Boolean>() {
                    @Override
                    public Void visitClass(ClassTree type, Boolean inInterface) {
                        if (!inInterface && !type.getModifiers().getFlags().contains(Modifier.PUBLIC)) {
                            return null;
                        }
                        boolean isInterface = type.getKind() == Tree.Kind.INTERFACE;
                        types.add(new PublicType(
                                type.getSimpleName().toString(),
                                isInterface,
                                type.getModifiers().toString(),
                                String.valueOf(Trees.instance(task).getDocComment(getCurrentPath()))));
                        return super.visitClass(type, isInterface);
                    }
                }.scan(unit, false);
            }
        }
        return types;
    }
}
