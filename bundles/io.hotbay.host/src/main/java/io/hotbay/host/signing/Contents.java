package io.hotbay.host.signing;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;

/** The files of a bundle, in memory: from its jar, or as the framework has them once it is installed. */
final class Contents {
    private static final int MOST_OCTETS = 256 << 20;

    private final SortedMap<String, byte[]> files = new TreeMap<>();
    private int octets;

    private Contents() {}

    static Contents of(Path jar) throws IOException {
        Contents contents = new Contents();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    contents.add(entry.getName(), zip.getInputStream(entry));
                } else {
                    checkFolder(entry.getName());
                }
            }
        }
        return contents;
    }

    /** Reads a bundle without resolving it. */
    static Contents of(Bundle bundle) throws IOException {
        Contents contents = new Contents();
        contents.addFolder(bundle, "/");
        return contents;
    }

    private void addFolder(Bundle bundle, String folder) throws IOException {
        Enumeration<String> paths = bundle.getEntryPaths(folder);
        while (paths != null && paths.hasMoreElements()) {
            String path = paths.nextElement();
            if (path.endsWith("/")) {
                checkFolder(path);
                addFolder(bundle, path);
            } else {
                URL entry = bundle.getEntry(path);
                if (entry == null) {
                    throw new IOException("its entry " + path + " cannot be opened");
                }
                add(path, entry.openStream());
            }
        }
    }

    /** No signature covers folders, and a zip file gives out X.class/ when it is asked for X.class. */
    private static void checkFolder(String name) throws IOException {
        if (name.endsWith(".class/") || name.startsWith("/") || name.contains("//") || name.contains("../")) {
            throw new IOException("it has a folder named " + name);
        }
    }

    private void add(String name, InputStream stream) throws IOException {
        try (stream) {
            byte[] content = stream.readNBytes(MOST_OCTETS - octets + 1);
            octets += content.length;
            if (octets > MOST_OCTETS) {
                throw new IOException("it holds more than " + (MOST_OCTETS >> 20) + " MiB");
            }
            if (files.put(name, content) != null) {
                throw new IOException("it holds " + name + " twice");
            }
        }
    }

    Set<String> names() {
        return files.keySet();
    }

    byte[] manifest() {
        return files.getOrDefault(JarFile.MANIFEST_NAME, new byte[0]);
    }

    boolean isSameAs(Contents other) {
        return names().equals(other.names())
                && names().stream().allMatch(name -> Arrays.equals(files.get(name), other.files.get(name)));
    }

    void writeJar(Path jar) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.setLevel(0);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
    }
}
