package io.hotbay.mms.service;

import io.hotbay.ber.BerWriter;

/** A job that answers its request by itself and later, while the requests behind it go ahead. */
interface Detached extends Service.Job {
    /** Starts the work, or refuses the request. */
    void start(long invokeId) throws ServiceError;

    @Override
    default boolean run(BerWriter out) {
        throw new IllegalStateException("a detached job is started, not run");
    }
}
