package io.hotbay.host.manage;

import java.util.List;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * {@link Management} as one user may use it: each call checks the role, throws {@link DeniedException} if that is not
 * enough or the login has ended, and records in the audit log what it changes. Any thread may call it.
 *
 * <p>{@link #station} is for reading; a front end changes the device only through the other methods.
 */
@ProviderType
public interface Login extends Management, AutoCloseable {
    String name();

    Role role();

    /** Says whether it is still open and has this role. It records nothing, so it suits menus and completion. */
    boolean may(Role needed);

    /** Throws {@link DeniedException}, and records that, unless it {@link #may}; {@code what} names the request. */
    void require(Role needed, String what);

    /**
     * Does something that has no method here: checks the role, runs the work and records how it ended.
     *
     * @param details what is asked for; never a secret
     */
    <T> T perform(Role needed, AuditEntry.Kind kind, String details, Supplier<T> work);

    /** Records something that the front end has checked and does itself. */
    void record(AuditEntry.Kind kind, AuditEntry.Outcome outcome, String details);

    /** Sets an attribute as the process would. For engineers. */
    void set(String reference, String value);

    /** Gives a command through the control service, selecting first if need be, and waits for its end. For operators. */
    void operate(String reference, String value, boolean test);

    /** Returns the role that {@link #configure} asks for. */
    Role roleToConfigure(String setting);

    Users users();

    /** Returns the latest entries of the audit log, oldest first. For administrators. */
    List<AuditEntry> audit(int count);

    /**
     * Runs {@code action} once when the login ends: by {@link #close}, or because its user was removed, or had the role,
     * the password or a key taken away. It runs at once if that has happened, and must not block.
     */
    void whenEnded(Runnable action);

    /** Logs out. A front end calls it for every login, also when a session times out. */
    @Override
    void close();
}
