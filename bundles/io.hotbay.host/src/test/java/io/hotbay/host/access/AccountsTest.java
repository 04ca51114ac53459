package io.hotbay.host.access;

import static io.hotbay.host.access.Door.PASSWORD;
import static io.hotbay.host.access.Door.address;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fixture's hash was made by Python's hashlib, and the keys and the fingerprint by ssh-keygen. */
class AccountsTest {
    private static final String KEY =
            "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIKb/VkikXVsVN8bft7KVKBuAOnxyxUsd4tZX+skCcsug";
    private static final String FINGERPRINT = "SHA256:QvoLTgUuLUIyuRWECyXSK5q0kY241FflUmElO0FMy8c";
    private static final String RSA_1024 =
            "ssh-rsa AAAAB3NzaC1yc2EAAAADAQABAAAAgQDFU7XS0n6NRY3E5wVDHbfHTqS/ccZ/TRho8tfSOFYuKPzZQKJo16NUUUW08N8wchfQKCiK"
                    + "EqLCXbOjGRLLTxn7toPl7F3+69PHZ5cdJ1rjfrWr00aPFnYbuHXk9vPwWTv1RJxl5FzfCB3ouO7mP2u3qbuQqjC3em0VUxFfuPu/nQ==";

    @TempDir
    Path home;

    @Test
    void formatOneOpens() throws IOException {
        Door.copyFixture("users-1.tsv", home.resolve("access/users.tsv"));
        Door door = new Door(home);

        String decomposed = "gru" + (char) 0x308 + "ne Wiese 1";
        assertThat(door.gate
                        .withPassword("chief", decomposed, "web", address(1))
                        .role())
                .isEqualTo(Role.ADMINISTRATOR);
        assertThat(door.gate.withKey("fleet", KEY, "ssh", address(1)).role()).isEqualTo(Role.ENGINEER);
        assertThatThrownBy(() -> door.gate.withKey("chief", KEY, "ssh", address(1)))
                .isInstanceOf(DeniedException.class);
    }

    @Test
    void usersOutliveARestartWithSaltedHashesInAPrivateFolder() throws IOException {
        new Door(home).staffed();

        assertThat(new Door(home).login("operator").role()).isEqualTo(Role.OPERATOR);
        assertThat(Files.readAllLines(home.resolve("access/users.tsv")).stream()
                        .skip(1)
                        .map(line -> line.split("\t")[2]))
                .doesNotHaveDuplicates()
                .noneMatch(hash -> hash.contains(PASSWORD));
        assertThat(Files.getPosixFilePermissions(home.resolve("access")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void aFileOfALaterFormatLetsNobodyInAndIsKept() throws IOException {
        new Door(home).staffed();
        Path file = home.resolve("access/users.tsv");
        String later = Files.readString(file).replace("format\t1", "format\t2");
        Files.writeString(file, later);
        Door door = new Door(home);

        assertThatThrownBy(() -> door.login("administrator")).isInstanceOf(DeniedException.class);
        assertThatThrownBy(() -> door.owner.users().add("chief", Role.ADMINISTRATOR, PASSWORD))
                .hasMessageContaining("not of format 1");
        assertThat(door.gate.warnings()).hasSize(1);
        assertThat(file).hasContent(later);
    }

    @Test
    void removingAKeyEndsItsLogin() {
        Door door = new Door(home).staffed();
        assertThat(door.owner.users().addKey("viewer", KEY + " a comment\n")).isEqualTo(FINGERPRINT);
        Login login = door.gate.withKey("viewer", KEY, "ssh", address(1));
        door.owner.users().removeKey("viewer", FINGERPRINT);

        assertThat(login.may(Role.VIEWER)).isFalse();
        assertThat(door.gate.acceptsKey("viewer", KEY)).isFalse();
    }

    @Test
    void badKeysAndNamesAreRefused() {
        Door door = new Door(home).staffed();
        for (String key : List.of(
                "", "ssh-ed25519", KEY.substring(0, 60), KEY.replace("ssh-ed25519", "ssh-rsa"), "no-pty " + KEY)) {
            assertThatThrownBy(() -> door.owner.users().addKey("viewer", key)).hasMessageContaining("no public key");
        }
        assertThatThrownBy(() -> door.owner.users().addKey("viewer", RSA_1024)).hasMessageContaining("2048");
        for (String name : List.of("", "..", "a/b", "a\tb", "-x", "demo", "viewer")) {
            assertThatThrownBy(() -> door.owner.users().add(name, Role.VIEWER, PASSWORD))
                    .hasMessageContaining("name");
        }
    }
}
