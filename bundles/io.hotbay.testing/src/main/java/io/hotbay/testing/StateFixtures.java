package io.hotbay.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.host.slot.SuspendedSlot;
import io.hotbay.spi.protocol.Protocol;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The slots of one protocol in mid-conversation, as the test resource {@code state-N.txt} for each state format N. A
 * file has a line {@code format N}, a line {@code clockNs NOW}, and for each slot a line {@code slot PLACE} with its
 * {@link StateText}. Feeds, clients and the model are the core's, and are not in it.
 *
 * <p>The present format must have a file. The system property {@code hotbay.recordState=true} records it if it is
 * missing; nothing ever rewrites one.
 */
public final class StateFixtures {
    private static final String RECORD = "hotbay.recordState";
    private static final String FORMAT = "format ";
    private static final String CLOCK = "clockNs ";
    private static final String SLOT = "slot ";

    private final Protocol protocol;
    private final Supplier<Scratch> conversation;

    /** Takes a conversation that returns its stage where it breaks off. It is played only to record. */
    public StateFixtures(Protocol protocol, Supplier<Scratch> conversation) {
        this.protocol = protocol;
        this.conversation = conversation;
    }

    /**
     * Suspends a stage, moves its clock on to the recording's, and replaces all that its slots hold. The stage must have
     * the recording's places and connections; its next {@link Scratch#handOver} carries on.
     */
    public void load(int format, Scratch stage) {
        assertThat(protocol.reads(format))
                .as("%s reads format %d", protocol.name(), format)
                .isTrue();
        List<String> lines = linesOf(format);
        assertThat(lines.get(0)).isEqualTo(FORMAT + format);
        stage.suspend();
        long aheadNs = Long.parseLong(lines.get(1).substring(CLOCK.length()))
                - stage.station().clock().nowNs();
        assertThat(aheadNs).as("how far the recording is ahead of the stage").isNotNegative();
        stage.advance(Duration.ofNanos(aheadNs));

        Map<String, SuspendedSlot> slots = slotsOf(stage);
        slots.values().forEach(StateText::clear);
        SuspendedSlot slot = null;
        for (String line : lines.subList(2, lines.size())) {
            if (line.startsWith(SLOT)) {
                assertThat(slots).containsKey(line);
                slot = slots.get(line);
            } else if (!line.isEmpty()) {
                StateText.read(line, Objects.requireNonNull(slot, "a container stands before the first slot"));
            }
        }
    }

    private List<String> linesOf(int format) {
        Path present = fileOf(protocol.stateFormat());
        try {
            if (Boolean.getBoolean(RECORD) && Files.notExists(present)) {
                String text = textOf(conversation.get());
                Files.createDirectories(present.getParent());
                Files.writeString(present, text, StandardOpenOption.CREATE_NEW);
            }
            assertThat(present)
                    .as("the fixture of the present format, which -D%s=true records", RECORD)
                    .exists();
            return Files.readAllLines(fileOf(format));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tests run in their module's folder. */
    private Path fileOf(int format) {
        String folder = protocol.getClass().getPackageName().replace('.', '/');
        return Path.of("src/test/resources", folder, "state-" + format + ".txt");
    }

    private String textOf(Scratch stage) {
        stage.suspend();
        StringBuilder text = new StringBuilder();
        text.append(FORMAT).append(protocol.stateFormat()).append('\n');
        text.append(CLOCK).append(stage.station().clock().nowNs()).append('\n');
        slotsOf(stage).forEach((heading, slot) -> {
            String content = StateText.write(slot);
            if (!content.isEmpty()) {
                text.append('\n').append(heading).append('\n').append(content);
            }
        });
        return text.toString();
    }

    private static Map<String, SuspendedSlot> slotsOf(Scratch stage) {
        Map<String, SuspendedSlot> byHeading = new LinkedHashMap<>();
        for (SuspendedSlot slot : stage.suspendedSlots()) {
            if (byHeading.put(SLOT + StateText.escape(slot.place()), slot) != null) {
                throw new IllegalStateException(
                        "a fixture has one slot for each place, but " + slot.place() + " has more");
            }
        }
        return byHeading;
    }
}
