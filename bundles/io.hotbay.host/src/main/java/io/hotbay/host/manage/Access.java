package io.hotbay.host.manage;

import java.net.InetAddress;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The door to {@link Management}: a service that turns credentials into a {@link Login}. Any thread may call it. Until
 * an administrator exists, no user gets in. A {@code route} names the front end in the audit log, such as {@code ssh}.
 */
@ProviderType
public interface Access {
    /** The user's name that goes with {@link #oneTimePassword}. */
    String ONE_TIME_USER = "demo";

    /**
     * Checks a password. That takes some tenths of a second, so keep the login rather than ask again.
     *
     * @throws DeniedException if it is wrong, or if there have been too many failures lately
     */
    Login withPassword(String name, String password, String route, InetAddress from);

    /** Says whether a public key, as in {@code ssh-ed25519 AAAA...}, would let this user in. It records nothing. */
    boolean acceptsKey(String name, String key);

    /**
     * Lets in a client that has proved that it holds the private half of a key.
     *
     * @throws DeniedException if it is not that user's
     */
    Login withKey(String name, String key, String route, InetAddress from);

    /** Records a client that left after offering only keys that were not accepted. */
    void keysRefused(String name, String route, InetAddress from);

    /** Lets in the operating system's user who owns the home, as an administrator. For the local console alone. */
    Login asOwner(String systemUser);

    /**
     * Returns a password that lets {@link #ONE_TIME_USER} in once, as an administrator, by this route and from loopback
     * only, whether or not users exist. It replaces an earlier one, and is stored nowhere.
     */
    String oneTimePassword(String route);

    boolean hasAdministrator();
}
