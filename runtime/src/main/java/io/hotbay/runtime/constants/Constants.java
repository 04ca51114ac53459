package io.hotbay.runtime.constants;

import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a vendor's build runs to bring its constants up to date. */
public final class Constants {
    private Constants() {}

    /** Takes the SCL file, the root of the sources, their package, and the names of IEDs with commas between them. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 4 || Arrays.asList(arguments).contains(null)) {
            throw new ConfigurationException("expected the arguments SCL-FILE SOURCE-ROOT PACKAGE IED[,IED...]");
        }
        List<IedModel> ieds = choose(
                SclLoader.load(Path.of(arguments[0])).ieds(),
                List.of(arguments[3].strip().split("\\s*,\\s*", -1)));
        Path folder = Files.createDirectories(Path.of(arguments[1], arguments[2].replace('.', '/')));
        Set<Path> current = new HashSet<>();
        for (DeviceClass each : DeviceClass.allOf(ieds)) {
            Path file = folder.resolve(each.name() + ".java");
            String source = each.source(arguments[2]);
            // An untouched file is not compiled again.
            if (!Files.exists(file) || !Files.readString(file).equals(source)) {
                Files.writeString(file, source);
            }
            current.add(file);
        }
        // A reference to a device that has left the file must stop compiling.
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                if (!current.contains(file) && Files.readString(file).startsWith(DeviceClass.HEADING)) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Returns the IEDs of some names. A name may be given as its identifier, which is safe in any build file. */
    public static List<IedModel> choose(List<IedModel> ieds, List<String> names) {
        for (String name : names) {
            if (ieds.stream().noneMatch(ied -> isNamed(ied, name))) {
                throw new ConfigurationException("the SCL file has no IED " + name + " with a server"
                        + Names.suggestion(name, ieds.stream().map(IedModel::name)));
            }
        }
        return ieds.stream()
                .filter(ied -> names.stream().anyMatch(name -> isNamed(ied, name)))
                .toList();
    }

    private static boolean isNamed(IedModel ied, String name) {
        return ied.name().equals(name) || JavaText.identifier(ied.name()).equals(name);
    }
}
