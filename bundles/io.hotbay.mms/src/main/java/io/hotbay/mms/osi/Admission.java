package io.hotbay.mms.osi;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.security.PeerList;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/** Who may associate, and who of those may change something. It holds passwords only as digests. For any thread. */
public final class Admission {
    private static final Setting<PeerList> ALLOW =
            PeerList.setting("allow", "The clients that may connect, by address, range or cn:NAME; empty for all");
    private static final Setting<PeerList> READ_ONLY =
            PeerList.setting("readOnly", "The clients that may change nothing, named in the same way");
    private static final Setting<String> PASSWORD =
            Setting.secret("password", "The ACSE password that a client must give; empty for none");
    private static final Setting<String> READ_ONLY_PASSWORD =
            Setting.secret("readOnlyPassword", "An ACSE password that lets a client in to read only");
    private static final Setting<Boolean> ANONYMOUS = Setting.flag(
            "readOnlyAnonymous", false, "Whether a client that gives no password may read, where one is asked for");

    public static final List<Setting<?>> DECLARED = List.of(ALLOW, READ_ONLY, PASSWORD, READ_ONLY_PASSWORD, ANONYMOUS);

    /** What a client may do. */
    enum Rights {
        NONE,
        READ_ONLY,
        FULL
    }

    final Guesses guesses = new Guesses();

    private final PeerList allowed;
    private final PeerList readOnly;
    private final byte[] password;
    private final byte[] readOnlyPassword;
    private final boolean anonymous;

    public Admission(Settings settings) {
        allowed = settings.get(ALLOW);
        readOnly = settings.get(READ_ONLY);
        password = digest(settings.get(PASSWORD).getBytes(StandardCharsets.UTF_8));
        readOnlyPassword = digest(settings.get(READ_ONLY_PASSWORD).getBytes(StandardCharsets.UTF_8));
        anonymous = settings.get(ANONYMOUS);
    }

    /** Returns the digest of a password; that of none is empty. */
    static byte[] digest(byte[] password) {
        try {
            return password.length == 0
                    ? password
                    : MessageDigest.getInstance("SHA-256").digest(password);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    public boolean allows(Slot slot) {
        return allowed.isEmpty() || allowed.contains(slot.peer(), slot.certifiedName());
    }

    /** Returns the rights of a client that has given the password of this {@link #digest}. */
    Rights rightsOf(Slot slot, byte[] given) {
        if (password.length > 0 || readOnlyPassword.length > 0) {
            if (given.length == 0) {
                return anonymous ? Rights.READ_ONLY : Rights.NONE;
            }
            if (MessageDigest.isEqual(given, readOnlyPassword)) {
                return Rights.READ_ONLY;
            }
            if (!MessageDigest.isEqual(given, password)) {
                return Rights.NONE;
            }
        }
        return readOnly.contains(slot.peer(), slot.certifiedName()) ? Rights.READ_ONLY : Rights.FULL;
    }
}
