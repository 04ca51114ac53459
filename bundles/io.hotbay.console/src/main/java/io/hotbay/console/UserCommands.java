package io.hotbay.console;

import io.hotbay.console.shell.GogoShell;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Users;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Component;

/** The {@code user:} commands. No password is ever an argument, where a process list or a history would show it. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=user",
            "osgi.command.function=list",
            "osgi.command.function=add",
            "osgi.command.function=remove",
            "osgi.command.function=role",
            "osgi.command.function=password",
            "osgi.command.function=addkey",
            "osgi.command.function=removekey",
            "hotbay.role.password=viewer"
        })
public final class UserCommands {
    private static final String STDIN = "--password-stdin";

    @Descriptor("Lists the users, with their roles, keys and open logins")
    public void list(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        List<Users.User> users = users(session).list();
        if (json || users.isEmpty()) {
            Json.printOr(json, users, "no users; 'user:add NAME administrator' makes the first");
            return;
        }
        Table.print(
                List.of("user", "role", "password", "logins", "keys"),
                users.stream()
                        .map(user -> List.of(
                                user.name(),
                                user.role().word(),
                                user.hasPassword() ? "yes" : "no",
                                "" + user.logins(),
                                String.join(" ", user.keys())))
                        .toList());
    }

    @Descriptor("Adds a user, and asks for the password")
    public void add(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("read the password from standard input")
                    @Parameter(names = STDIN, presentValue = "true", absentValue = "false")
                    boolean fromInput,
            @Descriptor("for a user who will log in with a key alone")
                    @Parameter(names = "--no-password", presentValue = "true", absentValue = "false")
                    boolean none,
            @Descriptor("the new user's") String name,
            @Descriptor("viewer, operator, engineer or administrator") String role) {
        Role chosen = Role.of(role);
        users(session).add(name, chosen, none ? "" : newPassword(session, fromInput));
        Json.printResult(json, "");
    }

    @Descriptor("Removes a user, and ends that user's sessions")
    public void remove(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the user's") String name) {
        users(session).remove(name);
        Json.printResult(json, "");
    }

    @Descriptor("Changes a user's role, and ends that user's sessions")
    public void role(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the user's") String name,
            @Descriptor("viewer, operator, engineer or administrator") String role) {
        users(session).setRole(name, Role.of(role));
        Json.printResult(json, "");
    }

    @Descriptor("Changes your own password")
    public void password(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("read the present and the new one from standard input, a line each")
                    @Parameter(names = STDIN, presentValue = "true", absentValue = "false")
                    boolean fromInput) {
        String present = secret(session, "Present password: ", fromInput);
        users(session).changeOwnPassword(present, newPassword(session, fromInput));
        Json.printResult(json, "");
    }

    @Descriptor("Sets any user's password, and ends that user's other sessions; for administrators")
    public void password(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("read it from standard input")
                    @Parameter(names = STDIN, presentValue = "true", absentValue = "false")
                    boolean fromInput,
            @Descriptor("take the password away")
                    @Parameter(names = "--no-password", presentValue = "true", absentValue = "false")
                    boolean none,
            @Descriptor("the user's") String name) {
        Login login = Sessions.login(session);
        login.require(Role.ADMINISTRATOR, "setting a named user's password");
        login.users().setPassword(name, none ? "" : newPassword(session, fromInput));
        Json.printResult(json, "");
    }

    @Descriptor("Lets a user log in by SSH with a key, and prints its fingerprint")
    public void addkey(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the user's") String name,
            @Descriptor("the line of a .pub file") String[] key) {
        Json.printResult(json, users(session).addKey(name, String.join(" ", key)));
    }

    @Descriptor("Takes a key from a user, and ends that user's other sessions")
    public void removekey(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the user's") String name,
            @Descriptor("as user:list shows it") String fingerprint) {
        users(session).removeKey(name, fingerprint);
        Json.printResult(json, "");
    }

    private static Users users(CommandSession session) {
        return Sessions.login(session).users();
    }

    private static String newPassword(CommandSession session, boolean fromInput) {
        String password = secret(session, "New password: ", fromInput);
        if (!fromInput && !password.equals(secret(session, "Once more: ", false))) {
            throw new ConfigurationException("the two passwords differ");
        }
        return password;
    }

    private static String secret(CommandSession session, String prompt, boolean fromInput) {
        return GogoShell.of(session)
                .secret(prompt, fromInput)
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> new ConfigurationException(
                        "no password was given: type it at a terminal, or pipe it in with " + STDIN));
    }
}
