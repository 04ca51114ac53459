package io.hotbay.console;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Component;

/** The {@code config:} commands: the settings. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=config",
            "osgi.command.function=list",
            "osgi.command.function=set",
            "osgi.command.function=reset",
            "osgi.command.function=export",
            "osgi.command.function=restore",
            "hotbay.role.list=viewer",
            "hotbay.role.set=engineer",
            "hotbay.role.reset=engineer",
            "hotbay.role.export=engineer",
            "hotbay.role.restore=administrator"
        })
public final class ConfigCommands {
    @Descriptor("Lists the settings of the runtime and of the protocols that run")
    public void list(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Table.print(
                List.of("setting", "value", "meaning"),
                Sessions.login(session).settings().stream()
                        .map(each -> List.of(each.name(), each.value(), each.description()))
                        .toList(),
                json);
    }

    @Descriptor("Changes a setting now, and for later starts that do not give it as an option")
    public void set(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("such as io.hotbay.mms.port") String name,
            @Descriptor("the value") String value) {
        Sessions.login(session).configure(name, value);
        Json.printResult(json, "");
    }

    @Descriptor("Puts a setting back to its default")
    public void reset(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("such as io.hotbay.mms.port") String name) {
        Sessions.login(session).configuration().reset(name);
        Json.printResult(json, "");
    }

    @Descriptor("Prints the whole configuration as config:restore takes it")
    public void export(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("include the secrets")
                    @Parameter(names = "--with-secrets", presentValue = "true", absentValue = "false")
                    boolean withSecrets) {
        String export = Sessions.login(session).configuration().export(withSecrets);
        if (json) {
            Json.printResult(true, export);
        } else {
            System.out.print(export);
        }
    }

    @Descriptor("Makes an export the whole configuration: all of it, or nothing")
    public void restore(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the export's file") String file) {
        Path path = Sessions.file(session, file);
        try {
            Json.printResult(json, Sessions.login(session).configuration().restore(Files.readString(path)));
        } catch (IOException e) {
            throw new ConfigurationException(
                    "cannot read " + path + " as an export: " + e.getClass().getSimpleName(), e);
        }
    }
}
