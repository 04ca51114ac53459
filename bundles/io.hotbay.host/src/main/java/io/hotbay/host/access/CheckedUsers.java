package io.hotbay.host.access;

import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Users;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;

/** {@link Users} for one login. Whatever takes a right away also ends the logins that rested on it. */
record CheckedUsers(UserLogin login, Gate gate) implements Users {
    @Override
    public List<User> list() {
        login.require(Role.ADMINISTRATOR, "listing the users");
        return gate.accounts.all().stream()
                .map(account -> new User(
                        account.name(),
                        account.role(),
                        !account.hash().isEmpty(),
                        account.keys().stream().map(PublicKeys::fingerprint).toList(),
                        loginsOf(account.name()).size()))
                .toList();
    }

    @Override
    public void add(String name, Role role, String password) {
        change("add " + name + " as " + role.word(), () -> {
            if (!Accounts.NAME.matcher(name).matches()) {
                throw new ConfigurationException(
                        "a user's name has up to 64 letters, digits and . _ @ -, and starts with a letter or digit");
            }
            if (name.equals(Access.ONE_TIME_USER) || gate.accounts.find(name).isPresent()) {
                throw new ConfigurationException("the name " + name + " is taken");
            }
            gate.accounts.put(new Account(name, role, hashOf(password), List.of()));
        });
    }

    @Override
    public void remove(String name) {
        change("remove " + name, () -> {
            keepAnAdministratorBesides(existing(name));
            gate.accounts.remove(name);
            endLogins(name, "the user was removed");
        });
    }

    @Override
    public void setRole(String name, Role role) {
        change("make " + name + ' ' + role.word(), () -> {
            Account account = existing(name);
            if (account.role() != role) {
                keepAnAdministratorBesides(account);
                gate.accounts.put(account.withRole(role));
                endLogins(name, "the user's role was changed");
            }
        });
    }

    @Override
    public void setPassword(String name, String password) {
        change(
                (password.isEmpty() ? "remove" : "set") + " the password of " + shown(name),
                () -> replacePassword(existing(name), hashOf(password)));
    }

    @Override
    public void changeOwnPassword(String present, String next) {
        login.require(Role.VIEWER, Kind.USER, "changing a password");
        InetAddress from = login.accountFrom()
                .orElseThrow(() -> new ConfigurationException("this login is no stored user's: name the user"));
        gate.verify(login.name(), present, login.caller().route(), from);
        String hash = gate.passwords.hash(next);
        synchronized (gate) {
            login.change(
                    Role.VIEWER,
                    Kind.USER,
                    "set the password of " + login.name(),
                    () -> replacePassword(existing(login.name()), hash));
        }
    }

    @Override
    public String addKey(String name, String line) {
        login.require(Role.ADMINISTRATOR, Kind.USER, "adding a key");
        String key = PublicKeys.parse(line);
        change("add the key " + PublicKeys.fingerprint(key) + " of " + name, () -> {
            Account account = existing(name);
            gate.accounts.put(account.withKeys(Stream.concat(account.keys().stream(), Stream.of(key))
                    .distinct()
                    .toList()));
        });
        return PublicKeys.fingerprint(key);
    }

    @Override
    public void removeKey(String name, String fingerprint) {
        change("remove the key " + fingerprint + " of " + name, () -> {
            Account account = existing(name);
            List<String> kept = account.keys().stream()
                    .filter(key -> !PublicKeys.fingerprint(key).equals(fingerprint))
                    .toList();
            if (kept.equals(account.keys())) {
                throw new ConfigurationException(name + " has no such key; user:list shows the fingerprints");
            }
            gate.accounts.put(account.withKeys(kept));
            endOtherLogins(name, "a key of the user was removed");
        });
    }

    private void change(String details, Runnable work) {
        synchronized (gate) {
            login.change(Role.ADMINISTRATOR, Kind.USER, details, work);
        }
    }

    /** Someone may have typed the password where the name belongs. */
    private String shown(String name) {
        return gate.accounts.find(name).isPresent() ? name : "(unknown)";
    }

    private String hashOf(String password) {
        return password.isEmpty() ? "" : gate.passwords.hash(password);
    }

    private void replacePassword(Account account, String hash) {
        gate.accounts.put(account.withHash(hash));
        endOtherLogins(account.name(), "the user's password was changed");
    }

    private Account existing(String name) {
        return gate.accounts
                .find(name)
                .orElseThrow(() -> new ConfigurationException("there is no such user"
                        + Names.suggestion(name, gate.accounts.all().stream().map(Account::name))));
    }

    /** Without one, nobody gets in, and it takes a journey to the substation to mend that. */
    private void keepAnAdministratorBesides(Account account) {
        if (!login.caller().isLocal()
                && account.role() == Role.ADMINISTRATOR
                && gate.accounts.all().stream()
                        .noneMatch(other -> other.role() == Role.ADMINISTRATOR && !other.equals(account))) {
            throw new ConfigurationException(
                    account.name() + " is the last administrator: make another first, or use the local console");
        }
    }

    private List<UserLogin> loginsOf(String name) {
        return gate.open.stream().filter(each -> each.isOf(name)).toList();
    }

    private void endLogins(String name, String reason) {
        loginsOf(name).forEach(each -> each.end(reason));
        if (!gate.hasAdministrator()) {
            gate.open.stream()
                    .filter(each -> each.accountFrom().isPresent())
                    .forEach(each -> each.end("no administrator is left"));
        }
    }

    private void endOtherLogins(String name, String reason) {
        loginsOf(name).stream().filter(each -> !each.equals(login)).forEach(each -> each.end(reason));
    }
}
