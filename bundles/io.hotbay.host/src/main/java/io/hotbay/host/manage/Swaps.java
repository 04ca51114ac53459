package io.hotbay.host.manage;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Replacing bundles. Any thread may call it, and one change runs at a time. Each method says what it did, or throws
 * {@link ConfigurationException} with the old bundle still serving.
 */
@ProviderType
public interface Swaps {
    /**
     * One attempt to change a bundle.
     *
     * @param action swap, deploy, rollback, stage, unstage, install or uninstall
     * @param from the version before, or nothing
     * @param to the version after, or nothing
     */
    record Event(
            Instant time, String action, String bundle, String from, String to, boolean succeeded, String details) {}

    /** Replaces the bundle that has the jar's symbolic name. It returns after probation. */
    String swap(Path jar);

    /** Says whether the jar resolves and what a swap would touch, without running any of its code. */
    String dryRun(Path jar);

    /** Has the next start use the jar, for a bundle that cannot be replaced in service. */
    String stage(Path jar);

    /** Swaps a bundle's previous version back in, or drops its staged one; the empty name means the last changed. */
    String rollback(String symbolicName);

    /** Returns the latest attempts, oldest first. */
    List<Event> history();
}
