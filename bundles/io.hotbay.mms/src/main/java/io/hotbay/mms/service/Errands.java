package io.hotbay.mms.service;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Notice;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongConsumer;

/**
 * Requests that the core answers with one notice full of data. The notice stays first in its queue while the response is
 * written from it, so none of it need be copied into the slot's state. For the slot's thread.
 */
final class Errands {
    /** Writes a service's response from the core's notice. */
    interface Reply<N extends Notice> {
        void write(N notice, BerWriter out) throws ServiceError;
    }

    private final Client client;
    private final Progress progress;

    Errands(Client client, Progress progress) {
        this.client = client;
        this.progress = progress;
    }

    /** Returns the token of a notice about files or logs, or nothing for any other. */
    static OptionalLong tokenOf(Notice notice) {
        if (notice instanceof Notice.FilesListed listed) {
            return OptionalLong.of(listed.token());
        } else if (notice instanceof Notice.FileOpened opened) {
            return OptionalLong.of(opened.token());
        } else if (notice instanceof Notice.FileRead read) {
            return OptionalLong.of(read.token());
        } else if (notice instanceof Notice.FileDone done) {
            return OptionalLong.of(done.token());
        } else if (notice instanceof Notice.FileRefused refused) {
            return OptionalLong.of(refused.token());
        }
        return notice instanceof Notice.LogRead read ? OptionalLong.of(read.token()) : OptionalLong.empty();
    }

    /** Returns the job that gives {@code submit} its token, and then replies from a notice of the given kind. */
    <N extends Notice> Service.Job job(LongConsumer submit, Class<N> kind, Reply<N> reply) {
        return out -> {
            if (progress.finished() == 0) {
                submit.accept(progress.await(false));
                return false;
            }
            Notice notice = Objects.requireNonNull(client.peek());
            if (notice instanceof Notice.FileRefused refused) {
                throw new ServiceError(FileFields.errorOf(refused.error()));
            }
            reply.write(kind.cast(notice), out);
            return true;
        };
    }

    /** Returns whether a notice ends the running request, which must then be answered before the notice is removed. */
    boolean endsRequest(Notice notice) {
        OptionalLong token = tokenOf(notice);
        boolean ends = token.isPresent() && progress.owns(token.getAsLong());
        if (ends) {
            progress.finish(Access.SUCCESS);
        }
        return ends;
    }
}
