package io.hotbay.host.access;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.host.manage.Role;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The users, in {@code access/users.tsv}; the format is in docs/security.md. A file that cannot be read lets nobody in
 * and is never overwritten, and the device runs all the same.
 */
final class Accounts {
    static final Pattern NAME = Pattern.compile("[a-zA-Z0-9][\\w.@-]{0,63}");

    private static final String HEADER = "format\t1";
    private static final int FIRST_KEY_COLUMN = 3;

    private final Path folder;
    private final Path file;
    private volatile Map<String, Account> byName = Map.of();
    private String fault = "";

    Accounts(Path home) {
        folder = home.resolve("access");
        file = folder.resolve("users.tsv");
        try {
            if (Files.exists(file)) {
                byName = parse(new String(DurableFiles.read(file), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
            }
        } catch (ConfigurationException e) {
            fault = "nobody can log in, since " + file + " cannot be used (" + e.getMessage()
                    + "): correct or delete it, and restart";
        }
    }

    private static Map<String, Account> parse(List<String> lines) {
        if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
            throw new ConfigurationException("it is not of format 1");
        }
        Map<String, Account> accounts = new TreeMap<>();
        for (int i = 1; i < lines.size(); i++) {
            List<String> cells = List.of(lines.get(i).split("\t", -1));
            if (cells.size() < FIRST_KEY_COLUMN
                    || !NAME.matcher(cells.get(0)).matches()
                    || accounts.containsKey(cells.get(0))
                    || !(cells.get(2).isEmpty() || Passwords.isHash(cells.get(2)))) {
                throw new ConfigurationException("line " + (i + 1) + " is damaged");
            }
            List<String> keys =
                    cells.stream().skip(FIRST_KEY_COLUMN).map(PublicKeys::parse).toList();
            accounts.put(cells.get(0), new Account(cells.get(0), Role.of(cells.get(1)), cells.get(2), keys));
        }
        return accounts;
    }

    /** Returns why the file is not in use, if it is not. */
    Optional<String> fault() {
        return Optional.of(fault).filter(text -> !text.isEmpty());
    }

    Collection<Account> all() {
        return byName.values();
    }

    Optional<Account> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    boolean hasAdministrator() {
        return all().stream().anyMatch(account -> account.role() == Role.ADMINISTRATOR);
    }

    synchronized void put(Account account) {
        Map<String, Account> next = new TreeMap<>(byName);
        next.put(account.name(), account);
        store(next);
    }

    synchronized void remove(String name) {
        Map<String, Account> next = new TreeMap<>(byName);
        next.remove(name);
        store(next);
    }

    private void store(Map<String, Account> next) {
        if (!fault.isEmpty()) {
            throw new ConfigurationException(fault);
        }
        String text = Stream.concat(Stream.of(HEADER), next.values().stream().map(Accounts::lineOf))
                .collect(Collectors.joining("\n", "", "\n"));
        PrivateFolder.create(folder);
        DurableFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
        byName = next;
    }

    private static String lineOf(Account account) {
        return Stream.concat(Stream.of(account.name(), account.role().word(), account.hash()), account.keys().stream())
                .collect(Collectors.joining("\t"));
    }
}
