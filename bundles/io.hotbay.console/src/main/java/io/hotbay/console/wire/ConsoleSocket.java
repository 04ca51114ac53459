package io.hotbay.console.wire;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** The Unix socket of a home. It lies in a folder that only the owner can enter. */
public final class ConsoleSocket {
    private static final String FOLDER = "run";
    private static final String NAME = "console.sock";
    private static final int LONGEST_ADDRESS = 100;

    private interface Use {
        void accept(UnixDomainSocketAddress address) throws IOException;
    }

    private ConsoleSocket() {}

    public static Path pathIn(Path home) {
        return home.resolve(FOLDER).resolve(NAME);
    }

    /** Listens. The caller holds the home's lock, so a socket that is there is a dead one's. */
    public static ServerSocketChannel listen(Path home) throws IOException {
        Files.setPosixFilePermissions(
                Files.createDirectories(home.resolve(FOLDER)), PosixFilePermissions.fromString("rwx------"));
        Files.deleteIfExists(pathIn(home));
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        withAddress(home, server::bind);
        Files.setPosixFilePermissions(pathIn(home), PosixFilePermissions.fromString("rw-------"));
        return server;
    }

    public static SocketChannel connect(Path home) throws IOException {
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            withAddress(home, channel::connect);
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** An address holds about a hundred octets; a longer path is reached through an open descriptor of its folder. */
    private static void withAddress(Path home, Use use) throws IOException {
        Path folder = home.resolve(FOLDER).toRealPath();
        if (folder.resolve(NAME).toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_ADDRESS) {
            use.accept(UnixDomainSocketAddress.of(folder.resolve(NAME)));
            return;
        }
        FileChannel held = FileChannel.open(folder);
        try (held;
                Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            Path shortcut = descriptors
                    .filter(each -> leadsTo(each, folder))
                    .findFirst()
                    .orElseThrow(() -> new IOException("the path " + folder + " is too long for a socket"));
            use.accept(UnixDomainSocketAddress.of(shortcut.resolve(NAME)));
        }
    }

    private static boolean leadsTo(Path descriptor, Path folder) {
        try {
            return Files.readSymbolicLink(descriptor).equals(folder);
        } catch (IOException e) {
            // Another thread has closed it meanwhile.
            return false;
        }
    }
}
