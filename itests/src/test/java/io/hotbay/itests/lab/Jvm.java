package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the JDK's own tools say of a device's process. */
public record Jvm(long pid) {
    private String jcmd(String command) {
        return Shell.output(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(), Long.toString(pid), command);
    }

    /** Collects, and returns how many class loaders still hold a class of each of these simple names. */
    public List<Long> copiesOf(List<String> classes) {
        jcmd("GC.run");
        String loaded = jcmd("VM.class_hierarchy");
        return classes.stream()
                .map(name -> loaded.lines()
                        .filter(line -> line.contains("." + name + "/"))
                        .count())
                .toList();
    }

    /** Returns the number of Java threads; the collector's and the compiler's come and go. */
    public long threads() {
        return jcmd("Thread.print")
                .lines()
                .filter(line -> line.matches("\"(?!C[12] Compiler).*\" #\\d+ .*"))
                .count();
    }

    public long descriptors() throws IOException {
        try (Stream<Path> open = Files.list(Path.of("/proc", Long.toString(pid), "fd"))) {
            return open.count();
        }
    }

    /** Collects, and returns the metaspace in use. */
    public long metaspaceKb() {
        jcmd("GC.run");
        Matcher used = Pattern.compile("Metaspace +used (\\d+)K|Both: .*?([\\d.]+) MB \\( *\\d+%\\) used")
                .matcher(jcmd("GC.heap_info") + jcmd("VM.metaspace"));
        assertThat(used.find()).isTrue();
        return used.group(1) != null
                ? Long.parseLong(used.group(1))
                : Math.round(Double.parseDouble(used.group(2)) * 1024);
    }
}
