package io.hotbay.host.access;

import io.hotbay.host.manage.Role;
import java.util.List;

/**
 * A stored user.
 *
 * @param hash empty without a password
 */
record Account(String name, Role role, String hash, List<String> keys) {
    Account withRole(Role next) {
        return new Account(name, next, hash, keys);
    }

    Account withHash(String next) {
        return new Account(name, role, next, keys);
    }

    Account withKeys(List<String> next) {
        return new Account(name, role, hash, List.copyOf(next));
    }
}
