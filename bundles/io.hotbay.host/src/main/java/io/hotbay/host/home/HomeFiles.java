package io.hotbay.host.home;

import io.hotbay.host.slot.PlanFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A protocol's files: those that settings name, and its own under {@code state/} in the home. */
public record HomeFiles(Path folder) implements PlanFiles {
    private static final int MOST_MEBIBYTES = 16;

    @Override
    public PlanFiles common() {
        return new HomeFiles(folder.resolveSibling("common"));
    }

    @Override
    public byte[] read(String path) {
        Path file = Path.of(path);
        // A device or a huge file would fill the heap that the applications run in, and a pipe would never end.
        if (Files.exists(file) && (!Files.isRegularFile(file) || file.toFile().length() > MOST_MEBIBYTES << 20)) {
            throw new ConfigurationException(
                    "cannot read " + path + ": expected a plain file of " + MOST_MEBIBYTES + " MiB at most");
        }
        return DurableFiles.read(file);
    }

    @Override
    public Optional<byte[]> stored(String name) {
        return Optional.of(folder.resolve(name)).filter(Files::exists).map(DurableFiles::read);
    }

    @Override
    public void store(String name, byte[] content) {
        if (!Arrays.equals(stored(name).orElse(null), content)) {
            DurableFiles.write(folder.resolve(name), content);
        }
    }
}
