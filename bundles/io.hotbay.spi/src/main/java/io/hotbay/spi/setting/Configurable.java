package io.hotbay.spi.setting;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The service by which a bundle that is no protocol declares settings and follows them. The host describes, checks,
 * keeps and exports them.
 */
@ConsumerType
public interface Configurable {
    /** Returns what the names of its settings begin with, such as {@code io.hotbay.ssh}. */
    String pid();

    /** Returns the settings that it takes. */
    List<Setting<?>> settings();

    /**
     * Puts settings in force that have passed their declarations. It is called once when both the service and the
     * station are there, and then for each change, by one thread at a time.
     *
     * @throws ConfigurationException if they cannot be served, with the earlier ones still in force. That refuses a
     *     change, and fails a start
     */
    void configure(Settings settings);
}
