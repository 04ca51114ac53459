package io.hotbay.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Takes a 101 station through each of its application functions, over whatever link a test supplies. */
public final class Conversation {
    /** The master's end of the link, and the device behind it. ASDUs are hexadecimal octets with spaces between. */
    public interface Master {
        void send(String asdu) throws Exception;

        /** Returns the next ASDU, or nothing; waits for it only if one is {@code expected}. */
        String next(boolean expected) throws Exception;

        void set(String reference, String value);

        String get(String reference);

        void swap() throws Exception;
    }

    private Conversation() {}

    /** Returns {@code plant.icd} or {@code plant.csv}, which describe the station. */
    public static byte[] resource(String name) {
        try (InputStream content = Objects.requireNonNull(Conversation.class.getResourceAsStream(name), name)) {
            return content.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Plays it on a station that has just started, and fails at the first answer that differs. */
    public static void play(Master master) throws Exception {
        List<String> lines = new String(resource("conversation.txt"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            String[] words = lines.get(i).split(" ", 2);
            String place = "line " + (i + 1) + " of the conversation";
            if (words[0].equals(">") || words[0].equals("set")) {
                assertThat(master.next(false)).as("before " + place).isEmpty();
            }
            switch (words[0]) {
                case ">" -> master.send(words[1]);
                case "<" ->
                    assertThat(master.next(true))
                            .as(place)
                            .matches(words[1].replace("T7", "T3 .. .. .. ..").replace("T3", ".. .. .."));
                case "set" -> master.set(words[1].split(" ", 2)[0], words[1].split(" ", 2)[1]);
                case "get" ->
                    assertThat(master.get(words[1].split(" ", 2)[0])).as(place).isEqualTo(words[1].split(" ", 2)[1]);
                case "swap" -> master.swap();
                default -> assertThat(words[0]).as(place).isIn("", "#");
            }
        }
        assertThat(master.next(false)).isEmpty();
    }
}
