package io.hotbay.runtime;

import io.hotbay.console.wire.Printable;
import io.hotbay.host.home.DurableFiles;
import io.hotbay.runtime.project.Project;
import io.hotbay.runtime.project.ProjectName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code hotbay new}. */
@CommandLine.Command(name = "new", description = "Writes a new project.", subcommands = NewCommand.App.class)
final class NewCommand {
    @CommandLine.Command(
            name = "app",
            description = "Writes a Maven project with an application for an SCL file, and its test.")
    static final class App implements Callable<Integer> {
        @CommandLine.Spec
        private CommandLine.Model.@Nullable CommandSpec command;

        @CommandLine.Parameters(
                paramLabel = "NAME",
                description = "The folder, which must be new or empty. Its last part names the bundle.")
        private Path folder = Path.of("");

        @Option(names = "--scl", required = true, paramLabel = "FILE", description = "The SCL file, which is copied.")
        private Path scl = Path.of("");

        @Option(
                names = "--ied",
                paramLabel = "NAME",
                description = "An IED that the application is for; repeatable. Default: that of the node.")
        private List<String> ieds = new ArrayList<>();

        @Option(
                names = "--node",
                paramLabel = "REF",
                description = "The logical node to bind. Default: a switch, or else a measurement or an output.")
        private String node = "";

        @Option(
                names = "--constants",
                description =
                        "Have each build generate constants from the file, so that a wrong reference does not compile.")
        private boolean constants;

        @Override
        public Integer call() {
            ProjectName name = name();
            // The test kit tries the component here, and there is no home for a log.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
            try {
                Project.requireFree(folder);
                Project project = new Project(new Project.Wish(name, scl, ieds, node, constants));
                project.write(
                        folder,
                        Distribution.folder().resolve("sdk"),
                        Main.class.getPackage().getImplementationVersion());
                System.out.println(Printable.of(folder + " has an application for " + project.binding()));
                System.out.println("Run 'mvn verify' in it; its README.md goes on from there.");
            } catch (IOException e) {
                throw DurableFiles.failure("write", folder, e);
            }
            return CommandLine.ExitCode.OK;
        }

        private ProjectName name() {
            try {
                return new ProjectName(
                        folder.toString().isEmpty()
                                ? ""
                                : Objects.toString(
                                        folder.toAbsolutePath().normalize().getFileName(), ""));
            } catch (IllegalArgumentException e) {
                throw new CommandLine.ParameterException(
                        Objects.requireNonNull(command).commandLine(), String.valueOf(e.getMessage()));
            }
        }
    }
}
