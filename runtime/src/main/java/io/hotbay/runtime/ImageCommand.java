package io.hotbay.runtime;

import io.hotbay.console.wire.Printable;
import io.hotbay.host.config.SettingsFile;
import io.hotbay.host.home.DurableFiles;
import io.hotbay.runtime.image.ImageFolder;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code hotbay image}. */
@CommandLine.Command(
        name = "image",
        description = {
            "Writes NAME.tar.gz: a firmware that runs an SCL file with the given bundles and settings.",
            "It holds the features that 'run' would start. With --feature it holds only those named, and the console."
        })
final class ImageCommand implements Callable<Integer> {
    private static final String SUFFIX = ".tar.gz";

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec command;

    @CommandLine.Parameters(paramLabel = "NAME", description = "The archive, and the folder that it unpacks into.")
    private Path target = Path.of("");

    @Option(names = "--scl", required = true, paramLabel = "FILE", description = "The SCL file.")
    private Path scl = Path.of("");

    @Option(
            names = "--bundle",
            paramLabel = "JAR",
            description = "An application, or a library bundle that one needs; repeatable.")
    private List<Path> bundles = new ArrayList<>();

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "Settings as lines of PID.KEY=VALUE, beneath those of the options.")
    private @Nullable Path settingsFile;

    @Option(
            names = "--file",
            paramLabel = "PID.KEY=FILE",
            description = "Put a file into the image, and set the setting to where it is unpacked; repeatable.")
    private Map<String, Path> givenFiles = new LinkedHashMap<>();

    @Option(names = "--with-java", description = "Include a Java runtime, linked from the JDK that runs this command.")
    private boolean withJava;

    @Option(
            names = "--jmods",
            paramLabel = "DIR",
            description = "Include a Java runtime, linked from the jmods of a JDK of the same version for the device.")
    private @Nullable Path jmods;

    @CommandLine.Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        String name = checkedName();
        Path archive = target.resolveSibling(name + SUFFIX);
        Map<String, String> values = values();
        Map<String, Path> files = takeFiles(values);
        Map<String, String> settings = new TreeMap<>(values);
        files.forEach(
                (setting, file) -> settings.put(setting, file.toAbsolutePath().toString()));
        Set<String> features = Distribution.featuresOfImage(settings, options.features);
        try (TemporaryFolder work = new TemporaryFolder()) {
            ImageFolder image =
                    new ImageFolder(Distribution.folder(), work.path().resolve("image"));
            image.addFeatures(features, Distribution.bundlesOf(features));
            image.addVendorBundles(bundles, ImageCommand::warn);
            image.addLauncher(Distribution.frameworkJar(options.framework));
            ImageTrial.run(work.path().resolve("home"), options.framework, features, bundles, settings)
                    .forEach(ImageCommand::warn);
            image.addSettings(values, files, givenFiles.keySet());
            if (withJava || jmods != null) {
                image.addJava(jmods);
            }
            Files.createDirectories(archive.toAbsolutePath().resolveSibling(""));
            String sum = image.pack(name, Main.class.getPackage().getImplementationVersion(), archive);
            System.out.println(Printable.of(archive + " has the features " + String.join(", ", features)));
            System.out.println("SHA-256: " + sum);
            System.out.println("Unpack it on the device, and start it with: " + name + "/bin/hotbay run");
        } catch (IOException e) {
            throw DurableFiles.failure("write", archive, e);
        }
        return CommandLine.ExitCode.OK;
    }

    private String checkedName() {
        CommandLine line = Objects.requireNonNull(command).commandLine();
        if (line.getParseResult().hasMatchedOption("--home")) {
            throw new CommandLine.ParameterException(line, "an image is given its --home when it is started");
        }
        String name = Objects.toString(target.getFileName(), "").replaceFirst("\\.tar\\.gz$", "");
        if (!name.matches("\\w[\\w.+-]*")) {
            throw new CommandLine.ParameterException(
                    line, "'" + name + "' cannot name an image: use letters, digits, '.', '-' and '_'");
        }
        return name;
    }

    private Map<String, String> values() {
        Map<String, String> values = new TreeMap<>();
        if (settingsFile != null) {
            if (!Files.exists(settingsFile)) {
                throw new ConfigurationException("cannot read " + settingsFile + ": there is no such file");
            }
            values.putAll(SettingsFile.read(settingsFile));
        }
        values.putAll(options.settings(values));
        if (!options.features.isEmpty() && !options.features.contains("mms")) {
            // --bind stands for every server, and need not be meant for this one.
            String address = values.get("io.hotbay.mms.bind");
            if (values.entrySet().stream()
                            .filter(each -> each.getKey().endsWith(".bind")
                                    && each.getValue().equals(address))
                            .count()
                    > 1) {
                values.remove("io.hotbay.mms.bind");
            }
        }
        return values;
    }

    /** Returns the settings that name a file to be packed, and takes them out of {@code values}. */
    private Map<String, Path> takeFiles(Map<String, String> values) {
        Map<String, Path> files = new TreeMap<>();
        values.forEach((setting, value) -> {
            if (setting.matches("io\\.hotbay\\.\\w+\\.points") && !value.isBlank()) {
                files.put(setting, Path.of(value));
            }
        });
        files.putAll(givenFiles);
        files.put(Launch.SCL, scl);
        values.keySet().removeAll(files.keySet());
        values.forEach((setting, value) -> {
            if (new File(value).isFile()) {
                warn(setting + " names a file of this machine, which is not in the image: --file would pack it");
            }
        });
        return files;
    }

    private static void warn(String warning) {
        Main.complain("warning: " + warning);
    }
}
