package io.hotbay.iec101;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import io.hotbay.testing.Conversation;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The station of {@link Conversation}. */
final class Plant {
    private Plant() {}

    static Scratch stage() {
        Scratch stage = new Scratch(
                new Iec101Protocol(),
                SclLoader.load(new ByteArrayInputStream(Conversation.resource("plant.icd")), "plant.icd"),
                true);
        stage.putFile("plant.csv", Conversation.resource("plant.csv"));
        return stage;
    }

    /** Returns a connected master for a point list with its header. */
    static Master listing(Scratch stage, String list, String... settings) {
        stage.putFile("own.csv", list.getBytes(StandardCharsets.UTF_8));
        return Master.connected(
                stage,
                Stream.concat(Stream.of("points=own.csv"), Stream.of(settings)).toArray(String[]::new));
    }

    static void converse(Scratch stage, Consumer<String> send, Supplier<String> next) throws Exception {
        Conversation.play(new Conversation.Master() {
            @Override
            public void send(String asdu) {
                send.accept(asdu);
            }

            @Override
            public String next(boolean expected) {
                return next.get();
            }

            @Override
            public void set(String reference, String value) {
                stage.set(reference, value);
            }

            @Override
            public String get(String reference) {
                return stage.get(reference);
            }

            @Override
            public void swap() {
                stage.handOver(new Iec101Protocol());
            }
        });
    }
}
