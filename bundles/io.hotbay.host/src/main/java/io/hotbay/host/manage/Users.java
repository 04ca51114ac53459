package io.hotbay.host.manage;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The device's users, as one {@link Login} may manage them. All but {@link #changeOwnPassword} is for administrators. */
@ProviderType
public interface Users {
    /**
     * A user.
     *
     * @param keys the fingerprints of the public keys, as {@code ssh-keygen -l} prints them
     * @param logins how many are open
     */
    record User(String name, Role role, boolean hasPassword, List<String> keys, int logins) {}

    List<User> list();

    /** Adds a user with a password; with an empty one, only a key will let the user in. */
    void add(String name, Role role, String password);

    void remove(String name);

    void setRole(String name, Role role);

    /** Sets a password, or takes it away if {@code password} is empty. */
    void setPassword(String name, String password);

    void changeOwnPassword(String present, String next);

    /** Adds a public key, given as a line of an OpenSSH {@code .pub} file, and returns its fingerprint. */
    String addKey(String name, String key);

    void removeKey(String name, String fingerprint);
}
