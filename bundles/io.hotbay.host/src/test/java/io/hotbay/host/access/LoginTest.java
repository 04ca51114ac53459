package io.hotbay.host.access;

import static io.hotbay.host.access.Door.PASSWORD;
import static io.hotbay.host.access.Door.address;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginTest {
    private Door door;

    @BeforeEach
    void open(@TempDir Path home) {
        door = new Door(home);
    }

    @Test
    void nobodyGetsInUntilAnAdministratorExists() {
        door.owner.users().add("early", Role.ENGINEER, PASSWORD);
        assertThatThrownBy(() -> door.login("early")).isInstanceOf(DeniedException.class);

        door.owner.users().add("chief", Role.ADMINISTRATOR, PASSWORD);
        Login early = door.login("early");
        assertThat(early.may(Role.ENGINEER)).isTrue();

        door.owner.users().remove("chief");
        assertThat(early.may(Role.VIEWER)).isFalse();
    }

    @Test
    void aUserWithoutAPasswordIsNotLetInByAnEmptyOne() {
        door.staffed().owner.users().add("keyed", Role.VIEWER, "");
        assertThatThrownBy(() -> door.gate.withPassword("keyed", "", "ssh", address(1)))
                .isInstanceOf(DeniedException.class);
    }

    @Test
    void eachFailureAfterTheThirdDoublesTheWaitEvenForTheRightPassword() {
        door.staffed();
        guess("engineer", 1, 3);
        for (int seconds = 1; seconds <= 8; seconds *= 2) {
            door.pass(Duration.ofSeconds(seconds).minusMillis(1));
            assertThatThrownBy(() -> door.login("engineer")).hasMessageContaining("too many failed logins");
            door.pass(Duration.ofMillis(1));
            guess("engineer", 1, 1);
        }
        door.pass(Duration.ofSeconds(16));
        assertThat(door.login("engineer").role()).isEqualTo(Role.ENGINEER);
    }

    @Test
    void loggingInAsOneselfBuysNoGuessesAtAnother() {
        door.staffed();
        guess("administrator", 1, 3);
        door.login("viewer");
        assertThatThrownBy(() -> door.login("administrator")).hasMessageContaining("too many failed logins");
    }

    @Test
    void oneAddressCannotTryManyNames() {
        door.staffed();
        for (int i = 0; i < 10; i++) {
            guess("name" + i, 1, 1);
        }
        assertThatThrownBy(() -> door.login("viewer")).hasMessageContaining("too many failed logins");
    }

    @Test
    void guessesFromManyAddressesAreSlowedAndDoNotLockTheUserOut() {
        door.staffed().login("engineer");
        for (int host = 10; host < 20; host++) {
            guess("engineer", host, 1);
        }
        assertThatThrownBy(() -> door.gate.withPassword("engineer", PASSWORD, "ssh", address(20)))
                .hasMessageContaining("too many failed logins");
        assertThat(door.login("engineer").may(Role.ENGINEER)).isTrue();
    }

    @Test
    void oneTimePasswordWorksOnceOnItsRouteFromLoopback() {
        String password = door.gate.oneTimePassword("web");
        InetAddress loopback = InetAddress.getLoopbackAddress();
        assertThatThrownBy(() -> door.gate.withPassword("demo", password, "web", address(1)))
                .isInstanceOf(DeniedException.class);
        assertThatThrownBy(() -> door.gate.withPassword("demo", password, "ssh", loopback))
                .isInstanceOf(DeniedException.class);
        assertThat(door.gate.withPassword("demo", password, "web", loopback).role())
                .isEqualTo(Role.ADMINISTRATOR);
        assertThatThrownBy(() -> door.gate.withPassword("demo", password, "web", loopback))
                .isInstanceOf(DeniedException.class);
    }

    @Test
    void takingARightAwayEndsThatUsersLoginsAlone() {
        door.staffed();
        List<String> ended = new ArrayList<>();
        for (Role role : Role.values()) {
            door.login(role.word()).whenEnded(() -> ended.add(role.word()));
        }
        Login demoted = door.login("engineer");
        door.owner.users().setRole("engineer", Role.VIEWER);
        door.owner.users().remove("operator");
        door.owner.users().setPassword("viewer", "another password");

        assertThat(ended).containsExactly("engineer", "operator", "viewer");
        assertThatThrownBy(demoted::status).hasMessageContaining("has ended");
        assertThat(door.login("engineer").role()).isEqualTo(Role.VIEWER);
    }

    @Test
    void changingOnesOwnPasswordTakesThePresentOneAndKeepsOnlyThisLogin() {
        Login login = door.staffed().login("viewer");
        Login other = door.login("viewer");
        assertThatThrownBy(() -> login.users().changeOwnPassword("a wrong guess", "another password"))
                .isInstanceOf(DeniedException.class);
        assertThatThrownBy(() -> login.users().changeOwnPassword(PASSWORD, "short"))
                .hasMessageContaining("10 to 256");
        login.users().changeOwnPassword(PASSWORD, "another password");

        assertThat(login.may(Role.VIEWER)).isTrue();
        assertThat(other.may(Role.VIEWER)).isFalse();
        assertThatThrownBy(() -> door.login("viewer")).isInstanceOf(DeniedException.class);
    }

    @Test
    void theLastAdministratorCannotBeRemovedFromAfar() {
        Login login = door.staffed().login("administrator");
        assertThatThrownBy(() -> login.users().remove("administrator")).hasMessageContaining("last administrator");
        assertThatThrownBy(() -> login.users().setRole("administrator", Role.VIEWER))
                .hasMessageContaining("last administrator");
    }

    @Test
    void whatARoleMayNotDoNeverReachesTheDevice() {
        Login viewer = door.staffed().login("viewer");
        Login operator = door.login("operator");
        Login engineer = door.login("engineer");
        List<Runnable> refused = List.of(
                () -> viewer.operate("Q1CTRL/CSWI1.Pos", "off", false),
                () -> operator.set("Q1CTRL/XCBR1.Pos", "off"),
                () -> operator.configure("io.hotbay.mms.port", "1"),
                () -> operator.swaps().swap(Path.of("a.jar")),
                () -> operator.swaps().dryRun(Path.of("a.jar")),
                () -> operator.swaps().stage(Path.of("a.jar")),
                () -> operator.swaps().rollback(""),
                () -> engineer.configure("io.hotbay.ssh.bind", "0.0.0.0"),
                () -> engineer.configure("io.hotbay.mms.allow", ""),
                () -> engineer.configure("org.apache.felix.http.enable", "true"),
                () -> engineer.users().list(),
                () -> engineer.users().add("friend", Role.VIEWER, PASSWORD),
                () -> engineer.users().setRole("engineer", Role.ADMINISTRATOR),
                () -> engineer.users().setPassword("administrator", "another password"),
                () -> engineer.users().addKey("administrator", ""),
                () -> engineer.users().removeKey("administrator", ""),
                () -> engineer.users().remove("viewer"),
                () -> engineer.audit(1));
        refused.forEach(request -> assertThatThrownBy(request::run).isInstanceOf(DeniedException.class));
        assertThat(door.reached).isEmpty();
        assertThat(door.audit()).filteredOn(line -> line.contains(" denied ")).hasSameSizeAs(refused);

        engineer.configure("io.hotbay.mms.port", "1");
        engineer.swaps().swap(Path.of("a.jar"));
        assertThat(door.reached).containsExactly("configure", "swap");
    }

    private void guess(String name, int host, int times) {
        for (int i = 0; i < times; i++) {
            assertThatThrownBy(() -> door.gate.withPassword(name, "a wrong guess", "ssh", address(host)))
                    .hasMessage("the name or the password is wrong");
        }
    }
}
