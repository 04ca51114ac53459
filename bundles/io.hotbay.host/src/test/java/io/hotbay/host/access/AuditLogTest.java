package io.hotbay.host.access;

import static io.hotbay.host.access.Door.PASSWORD;
import static io.hotbay.host.access.Door.address;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.manage.AuditEntry;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogTest {
    @TempDir
    Path home;

    @Test
    void formatOneOpensAndGoesOnAfterALineThatWasCutShort() throws IOException {
        Door.copyFixture("changes-1.tsv", home.resolve("audit/changes.tsv"));
        Door door = new Door(home);
        door.owner.configure("io.hotbay.mms.port", "103");

        List<AuditEntry> entries = door.owner.audit(10);
        assertThat(entries.get(0))
                .isEqualTo(new AuditEntry(
                        41,
                        Instant.parse("2026-03-01T08:15:30.250Z"),
                        "fleet",
                        "ssh",
                        "192.0.2.7",
                        Kind.SETTING,
                        Outcome.DONE,
                        "io.hotbay.mms.port=102"));
        assertThat(entries).extracting(AuditEntry::number).containsExactly(41L, 42L, 43L);
        assertThat(Files.readString(home.resolve("audit/changes.tsv")))
                .endsWith("\n43\t1970-01-01T00:00:00Z\troot\tconsole\tlocal\tsetting\tdone\tio.hotbay.mms.port=103\n");
    }

    @Test
    void itSaysWhoAndFromWhereAndNeverAPassword() {
        Door door = new Door(home).staffed();
        Login login = door.login("administrator");
        login.configure("io.hotbay.mms.password", PASSWORD);
        assertThatThrownBy(() -> login.configure("io.hotbay.mms.misspelt", PASSWORD))
                .hasMessageContaining("cannot take");
        assertThatThrownBy(() -> login.users().setPassword(PASSWORD, PASSWORD)).hasMessageContaining("no such user");
        assertThatThrownBy(() -> door.login(PASSWORD)).hasMessageContaining("wrong");
        login.close();

        assertThat(door.audit())
                .containsSubsequence(
                        "administrator ssh 198.18.0.1 login done as administrator, by password",
                        "administrator ssh 198.18.0.1 setting done io.hotbay.mms.password=(hidden)",
                        "administrator ssh 198.18.0.1 setting failed io.hotbay.mms.misspelt",
                        "(unknown) ssh 198.18.0.1 login denied wrong password",
                        "administrator ssh 198.18.0.1 logout done ")
                .noneMatch(line -> line.contains(PASSWORD));
    }

    @Test
    void aUsersTextCannotForgeALineOrAColumn() {
        Door door = new Door(home);
        door.owner.record(Kind.COMMAND, Outcome.STARTED, "a\tb\n9\033[2J");
        assertThat(door.owner.audit(1).get(0).details()).isEqualTo("a\\u0009b\\u000a9\\u001b[2J");
    }

    @Test
    void aFloodOfFailedLoginsIsSummedAndPushesNothingOut() {
        Door door = new Door(home).staffed();
        for (int i = 0; i < 2000; i++) {
            door.gate.keysRefused("engineer", "ssh", address(i % 50));
        }
        door.pass(Duration.ofMinutes(5));
        door.gate.keysRefused("engineer", "ssh", address(0));

        List<AuditEntry> failed = door.owner.audit(10_000).stream()
                .filter(entry -> entry.outcome() == Outcome.DENIED)
                .toList();
        assertThat(failed).hasSize(30 + 11 + 1);
        assertThat(failed.stream()
                        .map(entry -> entry.details().replaceFirst(" .*", ""))
                        .mapToInt(word -> word.matches("\\d+") ? Integer.parseInt(word) : 1)
                        .sum())
                .isEqualTo(2001);
        assertThat(door.audit()).contains("root console local user done add viewer as viewer");
    }

    @Test
    void commandsRotateWithinTheirBoundAndLeaveTheChanges() {
        Door door = new Door(home).staffed();
        Login viewer = door.login("viewer");
        for (int i = 0; i < 1000; i++) {
            viewer.record(Kind.COMMAND, Outcome.STARTED, "command " + i);
        }
        assertThat(home.resolve("audit").toFile().list((folder, name) -> name.startsWith("sessions")))
                .hasSize(5);
        assertThat(door.audit())
                .contains("root console local user done add viewer as viewer")
                .endsWith("viewer ssh 198.18.0.1 command started command 999")
                .doesNotContain("viewer ssh 198.18.0.1 command started command 0");
    }

    @Test
    void aLogThatCannotBeWrittenIsAWarningAndStopsNoChange() throws IOException {
        Files.writeString(home.resolve("audit"), "in the way");
        Door door = new Door(home);
        door.owner.configure("io.hotbay.mms.port", "103");
        assertThat(door.reached).containsExactly("configure");
        assertThat(door.gate.warnings()).singleElement().asString().contains("the audit log is not whole");
    }
}
