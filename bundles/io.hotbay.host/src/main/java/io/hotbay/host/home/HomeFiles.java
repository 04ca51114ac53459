package io.hotbay.host.home;

import io.hotbay.host.slot.PlanFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A protocol's files: those that settings name, and its own under {@code state/} in the home. */
public record HomeFiles(Path folder) implements PlanFiles {
    @Override
    public PlanFiles common() {
        return new HomeFiles(folder.resolveSibling("common"));
    }

    @Override
    public byte[] read(String path) {
        return DurableFiles.read(Path.of(path));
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
