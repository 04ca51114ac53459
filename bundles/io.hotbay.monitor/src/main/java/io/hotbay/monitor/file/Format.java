package io.hotbay.monitor.file;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reader of one kind of capture file. */
interface Format {
    /** Returns the next frame, or null at the end. */
    @Nullable
    Frame next() throws IOException;

    /** Returns a sentence for each part that it has left out. */
    default List<String> omissions() {
        return List.of();
    }

    /** Says that a capture has no link type that the monitor reads. */
    final class OtherLink extends IOException {
        private static final long serialVersionUID = 1L;

        OtherLink(int number) {
            super(LinkType.nameOf(number));
        }
    }
}
