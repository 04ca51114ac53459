package io.hotbay.ssh;

import io.hotbay.console.session.Shells;
import io.hotbay.host.manage.Access;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Follows the settings of {@code io.hotbay.ssh}. It opens nothing until a port is set. */
@Component(immediate = true)
public final class SshService implements Configurable {
    private static final Setting<Integer> PORT = Setting.integer("port", 0, 0, 65_535, "The TCP port, or 0 for none");
    private static final Setting<String> BIND = Setting.text("bind", "127.0.0.1", "The address to listen on");
    private static final Setting<Boolean> PASSWORDS =
            Setting.flag("passwords", true, "Whether a password lets a user in; if not, only a key does");
    private static final Setting<Integer> IDLE_MINUTES =
            Setting.integer("idleMinutes", 30, 0, 10_080, "How long a session may carry no data, or 0 for no limit");

    private final Path home;
    private @Nullable Listener listener;

    // Optional, since the host configures this before it offers logins, and a port in use has to fail the start.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Access access;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Shells shells;

    @Activate
    public SshService(BundleContext context) {
        home = Path.of(context.getProperty("hotbay.home"));
    }

    @Override
    public String pid() {
        return "io.hotbay.ssh";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PORT, BIND, PASSWORDS, IDLE_MINUTES);
    }

    @Override
    public synchronized void configure(Settings settings) {
        if (settings.get(PORT) == 0) {
            stop();
            return;
        }
        InetSocketAddress address = new InetSocketAddress(settings.get(BIND), settings.get(PORT));
        if (address.isUnresolved()) {
            throw new ConfigurationException("io.hotbay.ssh.bind is '" + settings.get(BIND)
                    + "': expected an address of this machine, or 0.0.0.0 for all of them");
        }
        Listener running = listener != null
                ? listener
                : new Listener(home, () -> Optional.ofNullable(access), () -> Optional.ofNullable(shells));
        running.serve(address, settings.get(PASSWORDS), Duration.ofMinutes(settings.get(IDLE_MINUTES)));
        listener = running;
    }

    @Deactivate
    synchronized void stop() {
        if (listener != null) {
            listener.close();
        }
        listener = null;
    }
}
