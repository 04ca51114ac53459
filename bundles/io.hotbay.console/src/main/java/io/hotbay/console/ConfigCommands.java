package io.hotbay.console;

import io.hotbay.host.manage.Management;
import java.util.List;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code config:} commands: the settings. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=config", "osgi.command.function=list", "osgi.command.function=set"})
public final class ConfigCommands {
    private final Management management;

    @Activate
    public ConfigCommands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Lists the settings of the runtime and of the protocols that run")
    public void list() {
        Table.print(
                List.of("setting", "value", "meaning"),
                management.settings().stream()
                        .map(each -> List.of(each.name(), each.value(), each.description()))
                        .toList());
    }

    @Descriptor("Changes a setting now, and for later starts that do not give it as an option")
    public void set(@Descriptor("such as io.hotbay.mms.port") String name, @Descriptor("the value") String value) {
        management.configure(name, value);
    }
}
