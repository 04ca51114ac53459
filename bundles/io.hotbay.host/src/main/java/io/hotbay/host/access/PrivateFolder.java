package io.hotbay.host.access;

import io.hotbay.host.home.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A folder that only the home's owner can enter. */
final class PrivateFolder {
    private PrivateFolder() {}

    static Path create(Path folder) {
        try {
            return Files.setPosixFilePermissions(
                    Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
        } catch (IOException e) {
            throw DurableFiles.failure("create", folder, e);
        }
    }
}
