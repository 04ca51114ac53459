package io.hotbay.monitor.device;

import io.hotbay.host.manage.Traffic;
import io.hotbay.monitor.Summary;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Whether the device watches its ports. While it does not, the monitor has no thread and sees no frame. */
@Component(
        service = {Configurable.class, DeviceMonitor.class},
        immediate = true)
public final class DeviceMonitor implements Configurable {
    private static final Setting<Boolean> ENABLED =
            Setting.flag("enabled", false, "Whether the monitor watches the device's Ethernet ports from the start");

    /** Optional, since settings are checked before there is a device. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Traffic traffic;

    private @Nullable Watch watch;

    @Override
    public String pid() {
        return "io.hotbay.monitor";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ENABLED);
    }

    @Override
    public synchronized void configure(Settings settings) {
        if (!settings.get(ENABLED)) {
            stop();
        } else if (watch == null) {
            start();
        }
    }

    /** Starts with empty tables, also if it was watching. */
    synchronized void start() {
        stop();
        watch = new Watch(traffic());
    }

    @Deactivate
    synchronized void stop() {
        if (watch != null) {
            watch.close();
            watch = null;
        }
    }

    synchronized Summary summary() {
        if (watch == null) {
            throw new ConfigurationException("the monitor is off; monitor:on starts it");
        }
        return watch.summary();
    }

    Traffic traffic() {
        Traffic present = traffic;
        if (present == null) {
            throw new ConfigurationException("the device is not running");
        }
        return present;
    }
}
