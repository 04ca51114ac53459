package io.hotbay.itests.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/** OpenSSH's clients, as one user of a device on loopback. They read none of this machine's configuration. */
public record OpenSsh(Path folder, String user, List<String> environment, List<String> options) {
    public static final int PORT = 10022;
    public static final String HOST = "127.0.0.1";

    /** Makes a key, and trusts only the host key that the device has published in its home. */
    public static OpenSsh withKey(Path folder, Path home, String user, String type) throws IOException {
        Path key = folder.resolve(user + ".key");
        Shell.output("ssh-keygen", "-q", "-t", type, "-N", "", "-f", key.toString());
        Files.writeString(
                folder.resolve("known_hosts"), "device " + Files.readString(home.resolve("access/ssh_host_key.pub")));
        return new OpenSsh(folder, user, List.of(), List.of("IdentityFile=" + key, "BatchMode=yes"));
    }

    public String publicKey() throws IOException {
        return Files.readString(folder.resolve(user + ".key.pub"));
    }

    public OpenSsh as(String other) {
        return new OpenSsh(folder, other, environment, options);
    }

    public OpenSsh withPassword(String password) throws IOException {
        Path program = Files.createTempFile(folder, "askpass", "");
        Files.writeString(program, "#!/bin/sh\necho '" + password + "'\n");
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        return new OpenSsh(
                folder,
                user,
                List.of("SSH_ASKPASS=" + program, "SSH_ASKPASS_REQUIRE=force"),
                List.of("PubkeyAuthentication=no", "NumberOfPasswordPrompts=1"));
    }

    /** Returns the command line of {@code ssh}, {@code sftp} or {@code scp}. */
    public List<String> command(String program, Object... arguments) {
        List<String> command = new ArrayList<>(List.of("env"));
        command.addAll(environment);
        command.addAll(List.of("TERM=xterm", program, "-F", "/dev/null"));
        List<String> all = new ArrayList<>(options);
        all.addAll(List.of(
                "User=" + user,
                "Port=" + PORT,
                "IdentitiesOnly=yes",
                "IdentityAgent=none",
                "HostKeyAlias=device",
                "StrictHostKeyChecking=yes",
                "KexAlgorithms=curve25519-sha256",
                "UserKnownHostsFile=" + folder.resolve("known_hosts")));
        all.forEach(option -> command.addAll(List.of("-o", option)));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        return command;
    }

    public Shell.Result tryRun(String line) {
        return Shell.run(command("ssh", HOST, line));
    }

    /** Returns the output of a line that must succeed. */
    public String run(String line) {
        return Shell.output(command("ssh", HOST, line).toArray(String[]::new)).strip();
    }

    public Dialogue open(Object... arguments) throws IOException {
        return new Dialogue(folder, command("ssh", arguments));
    }

    public Shell.Result sftp(String... lines) throws IOException {
        Path batch = Files.write(Files.createTempFile(folder, "batch", ""), List.of(lines));
        return Shell.run(command("sftp", "-b", batch, HOST));
    }

    public Shell.Result scp(Object... arguments) {
        return Shell.run(command("scp", arguments));
    }
}
