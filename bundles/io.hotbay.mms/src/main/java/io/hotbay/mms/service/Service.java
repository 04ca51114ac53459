package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;

/**
 * One confirmed service. Parsing changes nothing, since a machine that takes over parses the running request again;
 * what a job has done so far is kept in {@link Progress}.
 */
interface Service {
    /** The work that a request asks for. */
    interface Job {
        /** Writes the service's response and returns true, or returns false to be run again after a notice. */
        boolean run(BerWriter out) throws ServiceError;
    }

    /** Reads a whole request, which is the reader's current element. */
    Job parse(BerReader in) throws BerException, ServiceError;
}
