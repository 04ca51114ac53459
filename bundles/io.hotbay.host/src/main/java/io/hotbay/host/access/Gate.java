package io.hotbay.host.access;

import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Role;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks credentials, and keeps the open logins. Its own lock orders a new login against a change of its user. */
public final class Gate implements Access {
    private static final String WRONG = "the name or the password is wrong";
    private static final int MOST_WAITING = 16;

    private record OneTime(String route, String password) {}

    final Management device;
    final AuditLog audit;
    final Accounts accounts;
    final Passwords passwords;
    final Set<UserLogin> open = ConcurrentHashMap.newKeySet();

    /** One hash at a time: parallel guesses gain nothing, and take one core at most. */
    private final ReentrantLock hashing = new ReentrantLock(true);

    private final Throttle throttle;
    private final FailedLogins failures;
    private @Nullable OneTime oneTime;

    public Gate(Management device, Path home, AuditLog audit) {
        this(device, home, audit, new Passwords(Passwords.ITERATIONS), System::nanoTime);
    }

    Gate(Management device, Path home, AuditLog audit, Passwords passwords, LongSupplier nowNs) {
        this.device = device;
        this.audit = audit;
        this.passwords = passwords;
        accounts = new Accounts(home);
        throttle = new Throttle(nowNs);
        failures = new FailedLogins(audit, nowNs);
    }

    /** Returns what is wrong with the users' file or the audit log. */
    public List<String> warnings() {
        return Stream.concat(accounts.fault().stream(), audit.fault().stream()).toList();
    }

    /** Ends every login, since the device stops. */
    public void close() {
        open.forEach(login -> login.end("the device stops"));
        failures.flush();
    }

    @Override
    public Login withPassword(String name, String password, String route, InetAddress from) {
        if (spendOneTime(name, password, route, from)) {
            return admit(new Caller(name, route, from.getHostAddress()), Role.ADMINISTRATOR, null, "one-time password");
        }
        return admit(verify(name, password, route, from), route, from, "password");
    }

    /** Returns the account whose password this is. */
    Account verify(String name, String password, String route, InetAddress from) {
        if (hashing.getQueueLength() >= MOST_WAITING) {
            throw refuse(name, route, from, "too many logins at once", "too many logins at once; try again");
        }
        hashing.lock();
        try {
            Duration wait = throttle.waitFor(name, from);
            if (!wait.isZero()) {
                String text = "too many failed logins; try again in " + (wait.toSeconds() + 1) + " s";
                throw refuse(name, route, from, "slowed after earlier failures", text);
            }
            Optional<Account> account = usable(name);
            if (!passwords.matches(password, account.map(Account::hash).orElse(""))) {
                throttle.failed(name, from);
                throw refuse(name, route, from, hasAdministrator() ? "wrong password" : "no administrator yet", WRONG);
            }
            throttle.succeeded(name, from);
            return account.orElseThrow();
        } finally {
            hashing.unlock();
        }
    }

    @Override
    public boolean acceptsKey(String name, String key) {
        return usable(name).filter(account -> account.keys().contains(key)).isPresent();
    }

    @Override
    public Login withKey(String name, String key, String route, InetAddress from) {
        Account account = usable(name)
                .filter(found -> found.keys().contains(key))
                .orElseThrow(() -> refuse(name, route, from, "unknown key", "the key is not known"));
        return admit(account, route, from, "key " + PublicKeys.fingerprint(key));
    }

    @Override
    public void keysRefused(String name, String route, InetAddress from) {
        failures.add(suspect(name, route, from), hasAdministrator() ? "unknown key" : "no administrator yet");
    }

    @Override
    public Login asOwner(String systemUser) {
        return admit(Caller.local(systemUser, "console"), Role.ADMINISTRATOR, null, "owner of the home");
    }

    @Override
    public synchronized String oneTimePassword(String route) {
        String password = Passwords.random();
        oneTime = new OneTime(route, password);
        return password;
    }

    @Override
    public boolean hasAdministrator() {
        return accounts.hasAdministrator();
    }

    private synchronized boolean spendOneTime(String name, String password, String route, InetAddress from) {
        boolean fits = oneTime != null
                && name.equals(ONE_TIME_USER)
                && route.equals(oneTime.route)
                && from.isLoopbackAddress()
                && MessageDigest.isEqual(
                        password.getBytes(StandardCharsets.UTF_8), oneTime.password.getBytes(StandardCharsets.UTF_8));
        if (fits) {
            oneTime = null;
        }
        return fits;
    }

    private Optional<Account> usable(String name) {
        return accounts.find(name).filter(account -> hasAdministrator());
    }

    private synchronized Login admit(Account account, String route, InetAddress from, String how) {
        if (usable(account.name()).filter(account::equals).isEmpty()) {
            throw refuse(account.name(), route, from, "the user was changed meanwhile", WRONG);
        }
        return admit(new Caller(account.name(), route, from.getHostAddress()), account.role(), from, how);
    }

    private Login admit(Caller caller, Role role, @Nullable InetAddress accountFrom, String how) {
        UserLogin login = new UserLogin(this, caller, role, accountFrom);
        open.add(login);
        failures.flush();
        audit.add(caller, Kind.LOGIN, Outcome.DONE, "as " + role.word() + ", by " + how);
        return login;
    }

    private DeniedException refuse(String name, String route, InetAddress from, String reason, String shown) {
        failures.add(suspect(name, route, from), reason);
        return new DeniedException(shown);
    }

    /** A name that nobody has may be a password that was typed into the wrong field. */
    private Caller suspect(String name, String route, InetAddress from) {
        return new Caller(accounts.find(name).isPresent() ? name : "(unknown)", route, from.getHostAddress());
    }
}
