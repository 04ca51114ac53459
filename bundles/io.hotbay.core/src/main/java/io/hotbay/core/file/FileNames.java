package io.hotbay.core.file;

import io.hotbay.spi.device.FileError;
import java.util.Arrays;

/** The names that clients and applications may give to files. */
final class FileNames {
    private static final int MAX_LENGTH = 255;
    private static final int MAX_PARTS = 8;

    private FileNames() {}

    /** Returns a name as the folder takes it; it is empty for the folder itself. */
    static String ofFolder(String given) throws FileRefusal {
        String name = given.replace('\\', '/').replaceFirst("^/", "").replaceFirst("/$", "");
        return name.isEmpty() ? name : checked(name);
    }

    static String ofFile(String given) throws FileRefusal {
        return checked(given.replace('\\', '/').replaceFirst("^/", ""));
    }

    private static String checked(String name) throws FileRefusal {
        if (!isValid(name)) {
            throw new FileRefusal(
                    FileError.BAD_NAME,
                    "a file name is printable ASCII, at most " + MAX_LENGTH + " characters in " + MAX_PARTS
                            + " parts, none of which starts with a dot");
        }
        return name;
    }

    static boolean isValid(String name) {
        String[] parts = name.split("/", -1);
        return name.length() <= MAX_LENGTH
                && name.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '\\')
                && parts.length <= MAX_PARTS
                && Arrays.stream(parts).noneMatch(part -> part.isEmpty() || part.startsWith("."));
    }
}
