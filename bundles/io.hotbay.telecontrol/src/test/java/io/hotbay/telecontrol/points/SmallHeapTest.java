package io.hotbay.telecontrol.points;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of the greatest size that a device reads, in a JVM of 96 MB. */
class SmallHeapTest {
    static final class Child {
        private static final String HEADER = "ioa,type,reference\n";

        private Child() {}

        public static void main(String[] unused) {
            read("", "a\n");
            read("", ",;\t|");
            read(HEADER, ",");
            read(HEADER + "\n1,1,\"", "a\n");
            read(HEADER, "a\n");
        }

        private static void read(String start, String filling) {
            byte[] content = Arrays.copyOf(start.getBytes(StandardCharsets.US_ASCII), 16 << 20);
            for (int i = start.length(); i < content.length; i++) {
                content[i] = (byte) filling.charAt(i % filling.length());
            }
            try {
                Sheet.read(content).offerRows(row -> {
                    System.out.println(row.cells());
                    return false;
                });
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void endlessRowsCellsAndQuotesAreNeverHeldWhole(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx96m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName())
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            child.destroyForcibly();
        }

        String tooLarge = " has more than 16384 cells or 262144 characters; look for a quote that is not closed";
        assertThat(Files.readAllLines(output))
                .as(Files.readString(folder.resolve("errors")))
                .containsExactly(
                        "it has no header row among its first 1000; a point list starts with the columns ioa,type,reference",
                        "row 1" + tooLarge,
                        "row 2" + tooLarge,
                        "row 3" + tooLarge,
                        "[a]");
    }
}
