package io.hotbay.ssh;

import io.hotbay.console.session.Shells;
import io.hotbay.host.manage.Access;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.io.nio2.Nio2ServiceFactoryFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionDisconnectHandler;
import org.apache.sshd.common.session.helpers.TimeoutIndicator;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.scp.server.ScpCommandFactory;
import org.apache.sshd.server.ServerBuilder;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.password.UserAuthPasswordFactory;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.server.channel.ChannelSessionFactory;
import org.apache.sshd.server.forward.RejectAllForwardingFilter;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The SSH server: shells, commands and uploads, and no forwarding of any kind. One thread configures it at a time. */
final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int WORKERS = 4;
    private static final int MOST_CHANNELS = 10;
    private static final int MOST_TRIES = 10;
    private static final Duration LOGIN_TIME = Duration.ofMinutes(1);

    /** Moves to another address without ending the session that asked for that. */
    private static final class MovableServer extends SshServer {
        void move(InetSocketAddress from, InetSocketAddress to) throws IOException {
            acceptor.unbind(from);
            try {
                acceptor.bind(to);
            } catch (IOException e) {
                acceptor.bind(from);
                throw e;
            }
        }
    }

    /** SSHD would tell the client of a protocol error. */
    private static final class Timeouts implements SessionDisconnectHandler {
        @Override
        public boolean handleTimeoutDisconnectReason(Session session, TimeoutIndicator timeout) throws IOException {
            session.disconnect(
                    SshConstants.SSH2_DISCONNECT_BY_APPLICATION,
                    session.isAuthenticated() ? "idle for too long (io.hotbay.ssh.idleMinutes)" : "no login in time");
            return true;
        }
    }

    private final MovableServer server = new MovableServer();
    private @Nullable InetSocketAddress address;

    Listener(Path home, Supplier<Optional<Access>> access, Supplier<Optional<Shells>> shells) {
        ServerBuilder.builder().factory(() -> server).build();
        server.setIoServiceFactoryFactory(new Nio2ServiceFactoryFactory());
        server.setKeyPairProvider(KeyPairProvider.wrap(HostKey.of(home)));
        dropWeakAlgorithms();
        CoreModuleProperties.SERVER_IDENTIFICATION.set(server, "Hotbay");
        CoreModuleProperties.NIO_WORKERS.set(server, WORKERS);
        CoreModuleProperties.MAX_CONCURRENT_CHANNELS.set(server, MOST_CHANNELS);
        CoreModuleProperties.MAX_AUTH_REQUESTS.set(server, MOST_TRIES);
        CoreModuleProperties.AUTH_TIMEOUT.set(server, LOGIN_TIME);
        CoreModuleProperties.TCP_NODELAY.set(server, true);
        CoreModuleProperties.SOCKET_KEEPALIVE.set(server, true);

        Doorman doorman = new Doorman(access);
        server.setPasswordAuthenticator(doorman::checkPassword);
        server.setPublickeyAuthenticator(doorman::checkKey);
        server.addSessionListener(doorman);
        server.addSessionListener(new Crowding());
        server.setSessionDisconnectHandler(new Timeouts());
        server.setChannelFactories(List.of(ChannelSessionFactory.INSTANCE));
        server.setForwardingFilter(RejectAllForwardingFilter.INSTANCE);

        Uploads uploads = new Uploads(home);
        server.setFileSystemFactory(uploads);
        server.setShellFactory(channel -> new ShellChannel(shells, uploads, null));
        server.setCommandFactory(new ScpCommandFactory.Builder()
                .withFileOpener(new ScpUploads(uploads))
                .withDelegate((channel, line) -> new ShellChannel(shells, uploads, line))
                .build());
        server.setSubsystemFactories(List.of(new SftpSubsystemFactory.Builder()
                .withFileSystemAccessor(new SftpUploads(uploads))
                .build()));
    }

    private void dropWeakAlgorithms() {
        server.setCipherFactories(without(server.getCipherFactories(), ".*-cbc"));
        server.setMacFactories(without(server.getMacFactories(), ".*(sha1|md5).*"));
        server.setKeyExchangeFactories(without(server.getKeyExchangeFactories(), "diffie-hellman-.*"));
        server.setSignatureFactories(without(server.getSignatureFactories(), "ssh-(rsa|dss)|.*-cert-.*"));
    }

    private static <T extends NamedResource> List<T> without(List<T> algorithms, String names) {
        return algorithms.stream()
                .filter(each -> !each.getName().matches(names))
                .toList();
    }

    /** Listens at this address, or throws and goes on as before. */
    void serve(InetSocketAddress next, boolean passwords, Duration idle) {
        InetSocketAddress present = address;
        try {
            if (present == null) {
                admit(passwords, idle);
                server.setHost(next.getAddress().getHostAddress());
                server.setPort(next.getPort());
                server.start();
            } else if (!present.equals(next)) {
                server.move(present, next);
            }
        } catch (IOException e) {
            if (present == null) {
                server.close(true);
            }
            throw new ConfigurationException(
                    "SSH cannot listen on " + next.getHostString() + ':' + next.getPort() + ": " + e.getMessage()
                            + "; give another --ssh-port or --bind",
                    e);
        }
        admit(passwords, idle);
        address = next;
        LOG.info("SSH listens on {}:{}", next.getHostString(), next.getPort());
    }

    private void admit(boolean passwords, Duration idle) {
        server.setUserAuthFactories(
                passwords
                        ? List.of(UserAuthPublicKeyFactory.INSTANCE, UserAuthPasswordFactory.INSTANCE)
                        : List.of(UserAuthPublicKeyFactory.INSTANCE));
        CoreModuleProperties.IDLE_TIMEOUT.set(server, idle);
    }

    void close() {
        try {
            server.stop(true);
        } catch (IOException e) {
            LOG.warn("SSH did not stop cleanly: {}", e.toString());
        }
    }
}
